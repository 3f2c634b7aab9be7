<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Test model" guid="plain" numberOfEventIndicators="2">
  <ModelExchange modelIdentifier="model"/>
  <CoSimulation modelIdentifier="model" canHandleVariableCommunicationStepSize="true"/>
  <TypeDefinitions>
    <SimpleType name="Level"><Real unit="m" min="0" max="2"/></SimpleType>
  </TypeDefinitions>
  <LogCategories>
    <Category name="logEvents"/>
    <Category name="logStatusError"/>
  </LogCategories>
  <DefaultExperiment stopTime="2" stepSize="0.25"/>
  <ModelVariables>
    <ScalarVariable name="x" valueReference="0" initial="exact" description="the level"><Real start="1" declaredType="Level" max="3"/></ScalarVariable>
    <ScalarVariable name="h" valueReference="1" initial="exact"><Real start="1"/></ScalarVariable>
    <ScalarVariable name="v" valueReference="2" initial="exact"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="der(x)" valueReference="3"><Real derivative="1"/></ScalarVariable>
    <ScalarVariable name="der(h)" valueReference="4"><Real derivative="2"/></ScalarVariable>
    <ScalarVariable name="der(v)" valueReference="5"><Real derivative="3"/></ScalarVariable>
    <ScalarVariable name="k" valueReference="6" causality="parameter" variability="fixed"><Real start="1"/></ScalarVariable>
    <ScalarVariable name="g" valueReference="7" causality="parameter" variability="fixed"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="period" valueReference="8" causality="parameter" variability="fixed"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="nominal" valueReference="9" causality="parameter" variability="fixed"><Real start="1"/></ScalarVariable>
    <ScalarVariable name="fault" valueReference="10" causality="parameter" variability="fixed"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="gain" valueReference="11" causality="parameter" variability="fixed"><Integer start="1"/></ScalarVariable>
    <ScalarVariable name="u" valueReference="12" causality="input"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="on" valueReference="13" causality="input" variability="discrete"><Boolean start="false"/></ScalarVariable>
    <ScalarVariable name="y" valueReference="14" causality="output"><Real/></ScalarVariable>
    <ScalarVariable name="ticks" valueReference="15" causality="output" variability="discrete"><Integer/></ScalarVariable>
    <ScalarVariable name="passes" valueReference="16"><Real/></ScalarVariable>
    <ScalarVariable name="latch" valueReference="17"><Real/></ScalarVariable>
    <ScalarVariable name="history" valueReference="18"><Real/></ScalarVariable>
    <ScalarVariable name="pid" valueReference="19"><Real/></ScalarVariable>
    <ScalarVariable name="letter" valueReference="20"><Real/></ScalarVariable>
    <ScalarVariable name="level" valueReference="0"><Real/></ScalarVariable>
    <ScalarVariable name="label" valueReference="0" variability="discrete"><String/></ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs><Unknown index="15"/><Unknown index="16"/></Outputs>
    <Derivatives><Unknown index="4"/><Unknown index="5"/><Unknown index="6"/></Derivatives>
  </ModelStructure>
</fmiModelDescription>
