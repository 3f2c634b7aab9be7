package org.bnode4j.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The initial states, controls and parameters of one trajectory, by name or in the order of the {@link Manifest}. A
 * value given by name takes the place of one given in order. Values are copied in, and are checked when a model uses
 * them. Each method changes and returns this object.
 */
public final class Inputs {
    private final Given states = new Given();
    private final Given controls = new Given();
    private final Given parameters = new Given();

    /** Makes inputs with nothing set. */
    public Inputs() {}

    public Inputs initialState(String name, double value) {
        states.byName.put(name, new double[] {value});
        return this;
    }

    /** Sets all initial states. */
    public Inputs initialStates(double... values) {
        states.inOrder = singles(values);
        return this;
    }

    /** Sets a control to one value for each time, which holds until the next, or to a single value throughout. */
    public Inputs control(String name, double... values) {
        controls.byName.put(name, values.clone());
        return this;
    }

    /** Sets all controls, each as in {@link #control}. */
    public Inputs controls(double[]... values) {
        controls.inOrder = Arrays.stream(values).map(double[]::clone).toList();
        return this;
    }

    public Inputs parameter(String name, double value) {
        parameters.byName.put(name, new double[] {value});
        return this;
    }

    /** Sets all parameters. */
    public Inputs parameters(double... values) {
        parameters.inOrder = singles(values);
        return this;
    }

    /** Checks the inputs against a model, for a number of times, or for any number if that is 0. */
    Checked check(Manifest manifest, int samples) {
        return new Checked(
                manifest,
                states.resolve(manifest.states, 1),
                controls.resolve(manifest.controls, samples),
                parameters.resolve(manifest.parameters, 1));
    }

    private static List<double[]> singles(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toList();
    }

    /** The values of each variable, in the model's order. */
    record Checked(Manifest manifest, List<double[]> states, List<double[]> controls, List<double[]> parameters) {
        static double[] firsts(List<double[]> values) {
            return values.stream().mapToDouble(series -> series[0]).toArray();
        }

        List<Extrapolation> extrapolations() {
            List<Extrapolation> found = new ArrayList<>();
            collect(manifest.states(), states, found);
            collect(manifest.controls(), controls, found);
            collect(manifest.parameters(), parameters, found);
            return List.copyOf(found);
        }

        private static void collect(List<Variable> variables, List<double[]> values, List<Extrapolation> into) {
            for (int v = 0; v < variables.size(); v++) {
                Extrapolation.among(variables.get(v), values.get(v)).ifPresent(into::add);
            }
        }
    }

    private static final class Given {
        final Map<String, double[]> byName = new LinkedHashMap<>();
        List<double[]> inOrder = List.of();

        List<double[]> resolve(Variables variables, int samples) {
            if (!inOrder.isEmpty()) {
                variables.requireCount(inOrder.size());
            }
            double[][] values = inOrder.toArray(new double[variables.size()][]);
            byName.forEach((name, series) -> values[variables.indexOf(name)] = series);
            for (int v = 0; v < values.length; v++) {
                double[] series = values[v];
                if (series == null) {
                    throw new SurrogateException("The " + variables.describe(v)
                            + " has no value, and the model needs each one. " + variables.summary());
                }
                if (series.length == 0 || (samples > 0 && series.length != 1 && series.length != samples)) {
                    throw new SurrogateException(
                            "The " + variables.describe(v) + " has " + series.length + " values, but needs 1"
                                    + (samples > 1 ? ", or " + samples + ": one for each time." : "."));
                }
                for (int k = 0; k < series.length; k++) {
                    if (!Float.isFinite((float) series[k])) {
                        throw new SurrogateException("The " + variables.describe(v) + " is " + series[k]
                                + (series.length > 1 ? " at sample " + k : "") + ", " + Graph.FINITE);
                    }
                }
            }
            return List.of(values);
        }
    }
}
