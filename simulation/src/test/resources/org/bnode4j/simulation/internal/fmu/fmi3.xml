<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="Test model" instantiationToken="plain">
  <ModelExchange modelIdentifier="model" needsCompletedIntegratorStep="true"/>
  <CoSimulation modelIdentifier="model" canHandleVariableCommunicationStepSize="true" hasEventMode="true"/>
  <TypeDefinitions>
    <Float64Type name="Level" unit="m" min="0" max="2"/>
  </TypeDefinitions>
  <LogCategories>
    <Category name="logEvents"/>
    <Category name="logStatusError"/>
  </LogCategories>
  <DefaultExperiment stopTime="2" stepSize="0.25"/>
  <ModelVariables>
    <Float64 name="x" valueReference="0" initial="exact" description="the level" start="1" declaredType="Level" max="3"><Alias name="level"/></Float64>
    <Float64 name="h" valueReference="1" initial="exact" start="1"/>
    <Float64 name="v" valueReference="2" initial="exact" start="0"/>
    <Float64 name="der(x)" valueReference="3" derivative="0"/>
    <Float64 name="der(h)" valueReference="4" derivative="1"/>
    <Float64 name="der(v)" valueReference="5" derivative="2"/>
    <Float64 name="k" valueReference="6" causality="parameter" variability="fixed" start="1"/>
    <Float64 name="g" valueReference="7" causality="parameter" variability="fixed" start="0"/>
    <Float64 name="period" valueReference="8" causality="parameter" variability="fixed" start="0"/>
    <Float64 name="nominal" valueReference="9" causality="parameter" variability="fixed" start="1"/>
    <Float64 name="fault" valueReference="10" causality="parameter" variability="fixed" start="0"/>
    <Int32 name="gain" valueReference="11" causality="parameter" variability="fixed" start="1"/>
    <Float64 name="u" valueReference="12" causality="input" start="0"/>
    <Boolean name="on" valueReference="13" causality="input" variability="discrete" start="false"/>
    <Float64 name="y" valueReference="14" causality="output"/>
    <Int32 name="ticks" valueReference="15" causality="output" variability="discrete"/>
    <Float64 name="passes" valueReference="16"/>
    <Float64 name="latch" valueReference="17"/>
    <Float64 name="history" valueReference="18"/>
    <Float64 name="pid" valueReference="19"/>
    <Float64 name="letter" valueReference="20"/>
    <Float64 name="time" valueReference="47" causality="independent"/>
    <String name="label" valueReference="48"/>
    <UInt64 name="n" valueReference="49" causality="structuralParameter" variability="fixed" start="2"/>
    <Float64 name="A" valueReference="50" causality="parameter" variability="fixed" start="1 2 3 4">
      <Dimension start="2"/>
      <Dimension valueReference="49"/>
    </Float64>
    <Float32 name="float32" valueReference="60" causality="input" start="0"/>
    <Int8 name="int8" valueReference="61" causality="input" start="0"/>
    <UInt16 name="uint16" valueReference="62" causality="input" start="0"/>
    <UInt64 name="uint64" valueReference="63" causality="input" start="0"/>
  </ModelVariables>
  <ModelStructure>
    <Output valueReference="14"/>
    <Output valueReference="15"/>
    <ContinuousStateDerivative valueReference="3"/>
    <ContinuousStateDerivative valueReference="4"/>
    <ContinuousStateDerivative valueReference="5"/>
    <EventIndicator valueReference="1"/>
    <EventIndicator valueReference="16"/>
  </ModelStructure>
</fmiModelDescription>
