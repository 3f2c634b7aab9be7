package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Recording;
import org.bnode4j.simulation.internal.Request;

/** What a request means for a system: the routines to run, and the channels that they fill for each sample. */
final class Plan {
    final Equations equations;
    final double[] grid;
    final double step;
    final Switches switches;
    final Routine derivatives;

    /** The names of the states, derivatives, outputs and controls that are recorded, in this order. */
    final List<String> channels = new ArrayList<>();

    /** Gives each channel's value at an instant, which for an observable is that of its term. */
    final Routine snapshot;

    /** The observables among the channels. */
    final List<Observed> observed = new ArrayList<>();

    private final Recording recording;

    /** An observable and the channel that it fills. */
    record Observed(int channel, Observable observable) {}

    Plan(Equations equations, Request request) {
        this.equations = equations;
        this.recording = request.recording();
        this.grid = request.grid().times();
        this.step = request.grid().step();
        this.switches = new Switches(equations.terms());
        this.derivatives = new Routine(equations.derivatives());
        List<Term> terms = new ArrayList<>();
        for (String state : recording.states()) {
            channels.add(equations.variables().get(state, Kind.STATE).name());
            terms.add(equations.term(state));
        }
        for (String state : recording.derivatives() ? recording.states() : List.<String>of()) {
            channels.add("der(" + state + ")");
            terms.add(equations.derivatives().get(equations.term(state).column));
        }
        Stream.concat(recording.outputs().stream(), recording.controls().stream())
                .forEach(name -> {
                    Observable observable = equations.observables().get(name);
                    if (observable != null) {
                        observed.add(new Observed(channels.size(), observable));
                    }
                    channels.add(equations.variables().get(name).name());
                    terms.add(observable == null ? equations.term(name) : observable.of());
                });
        this.snapshot = new Routine(terms);
    }

    /** Sorts a trajectory's channels by what they record. */
    Outcome completed(double[] initial, double[][] values) {
        int states = recording.states().size();
        int outputs = recording.derivatives() ? 2 * states : states;
        int controls = outputs + recording.outputs().size();
        return new Outcome.Completed(
                recording.states().stream()
                        .mapToDouble(state -> initial[equations.term(state).column])
                        .toArray(),
                Arrays.copyOfRange(values, 0, states),
                Arrays.copyOfRange(values, states, outputs),
                Arrays.copyOfRange(values, outputs, controls),
                Arrays.copyOfRange(values, controls, values.length));
    }
}
