package org.bnode4j.export.internal;

import ai.onnx.proto.OnnxMl.AttributeProto;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Tableau;
import org.jspecify.annotations.Nullable;

/** Puts a fixed-step solver into a graph. Times stay float64 until they are a step's size. */
final class Stepper {
    /** Up to this many channels, a node costs more than a matrix product, so sums of stages become products. */
    private static final int NARROW = 32;

    private final Algebra algebra;
    private final ReducedDynamics dynamics;
    private final Solver solver;
    private final Tableau tableau;

    /** The number of steps in some intervals, as int64, and the size of each, as float32. */
    private record Division(String counts, String sizes) {}

    Stepper(Algebra algebra, ReducedDynamics dynamics, Solver solver) {
        this.algebra = algebra;
        this.dynamics = dynamics;
        this.solver = solver;
        this.tableau = solver.method().fixedStepTableau().orElseThrow();
    }

    /** Returns the state after an interval (1) with a held input. An interval of 0 takes no step at all. */
    String advance(String state, String interval, @Nullable String input) {
        OnnxGraph graph = algebra.graph();
        Division division = divide(interval);
        String moves = graph.cast(graph.cast(interval, Port.BOOLEAN), Port.LONG);
        String count = graph.op("Squeeze", graph.op("Mul", division.counts, moves));
        return loop(state, count, division.sizes, input, null);
    }

    /** Returns the state at each time as (samples, batch, channels), from inputs of that form. */
    String solve(String start, String time, @Nullable String inputs) {
        OnnxGraph graph = algebra.graph();
        // A last interval of 0 gives each time one turn of the scan, so that a single time needs no special case.
        Division division = divide(graph.op("Sub", following(time), time));
        String next = inputs == null || solver.heldInputs() ? null : following(inputs);
        if (Double.isInfinite(solver.stepSize())) {
            return scan(start, division.sizes, null, inputs, next);
        }
        // Entering a loop costs about as much as a step, so times that need no substeps get a scan without one.
        OnnxGraph cut = branch(() -> scan(start, division.sizes, division.counts, inputs, next));
        OnnxGraph whole = branch(() -> scan(start, division.sizes, null, inputs, next));
        String most = graph.op("ReduceMax", graph.cast(division.counts, Port.FLOAT));
        return graph.op(
                "If",
                List.of(cut.as("then_branch"), whole.as("else_branch")),
                graph.op("Greater", most, graph.scalar(1)));
    }

    private OnnxGraph branch(Supplier<String> states) {
        OnnxGraph branch = algebra.graph().subgraph();
        branch.output(
                Port.of(branch.fresh("states"), Port.FLOAT, Port.TIME, Port.BATCH, dynamics.state.count()),
                algebra.within(branch, states));
        return branch;
    }

    /** Returns a series moved one sample ahead, with its last sample repeated. */
    private String following(String series) {
        OnnxGraph graph = algebra.graph();
        return graph.op(
                "Concat",
                OnnxGraph.attribute("axis", 0),
                graph.slice(series, 0, 1, Long.MAX_VALUE),
                graph.slice(series, 0, -1, Long.MAX_VALUE));
    }

    /** The rule is {@link Solver#withStepSize}'s. */
    private Division divide(String intervals) {
        OnnxGraph graph = algebra.graph();
        String ratio = graph.op("Div", graph.op("Abs", intervals), graph.wideScalar(solver.stepSize()));
        String needed = graph.op("Ceil", graph.op("Sub", ratio, graph.wideScalar(1e-9)));
        String counts = graph.op("Max", needed, graph.wideScalar(1));
        return new Division(graph.cast(counts, Port.LONG), graph.cast(graph.op("Div", intervals, counts), Port.FLOAT));
    }

    private String scan(
            String start, String sizes, @Nullable String counts, @Nullable String inputs, @Nullable String next) {
        OnnxGraph body = algebra.graph().subgraph();
        String state = body.input(statePort(body));
        String size = body.input(Port.of(body.fresh("size"), Port.FLOAT));
        String count = counts == null ? null : body.input(Port.of(body.fresh("count"), Port.LONG));
        String input = inputs == null ? null : body.input(inputPort(body));
        String end = next == null ? null : body.input(inputPort(body));
        body.output(
                statePort(body),
                algebra.within(
                        body,
                        () -> count == null ? step(state, size, input, end) : loop(state, count, size, input, end)));
        body.output(statePort(body), state);
        List<String> operands = Stream.of(start, sizes, counts, inputs, next)
                .filter(Objects::nonNull)
                .toList();
        List<AttributeProto> attributes =
                List.of(body.as("body"), OnnxGraph.attribute("num_scan_inputs", operands.size() - 1L));
        return algebra.graph().op("Scan", attributes, operands, 2).get(1);
    }

    /** Takes some equal steps. {@code end}, if given, is the input for a stage that lands on the end of the last. */
    private String loop(String start, String count, String size, @Nullable String input, @Nullable String end) {
        OnnxGraph body = algebra.graph().subgraph();
        String turn = body.input(Port.of(body.fresh("turn"), Port.LONG));
        String going = body.input(Port.of(body.fresh("going"), Port.BOOLEAN));
        String state = body.input(statePort(body));
        String atEnd = input == null || end == null
                ? null
                : body.op("Where", body.op("Equal", body.op("Add", turn, body.longScalar(1)), count), end, input);
        body.output(Port.of(body.fresh("going"), Port.BOOLEAN), going);
        body.output(statePort(body), algebra.within(body, () -> step(state, size, input, atEnd)));
        return algebra.graph().op("Loop", body.as("body"), count, "", start);
    }

    private String step(String start, String size, @Nullable String input, @Nullable String end) {
        Symbol state = stateSymbol(start);
        List<Symbol> moves = new ArrayList<>();
        for (int i = 0; i < tableau.stages(); i++) {
            String rate = dynamics.derivative(
                    stage(state, tableau.a(i), moves), end != null && tableau.c(i) == 1 ? end : input);
            moves.add(stateSymbol(algebra.graph().op("Mul", rate, size)));
        }
        return algebra.name(displace(state, tableau.b(), moves));
    }

    private Symbol stage(Symbol state, double[] weights, List<Symbol> moves) {
        if (moves.isEmpty() || state.columns() > NARROW) {
            return displace(state, weights, moves);
        }
        return algebra.mix(
                Stream.concat(Stream.of(state), moves.stream()).toList(),
                DoubleStream.concat(DoubleStream.of(1), Arrays.stream(weights)).toArray());
    }

    /** Adds a weighted sum of moves to a state. The moves are summed first, as they are far smaller than the state. */
    private Symbol displace(Symbol state, double[] weights, List<Symbol> moves) {
        Optional<Symbol> sum = moves.size() > 1 && state.columns() <= NARROW
                ? Optional.of(algebra.mix(moves, weights))
                : IntStream.range(0, weights.length)
                        .filter(j -> weights[j] != 0)
                        .mapToObj(j -> algebra.times(moves.get(j), weights[j]))
                        .reduce(algebra::plus);
        return sum.map(move -> algebra.plus(state, move)).orElse(state);
    }

    private Symbol stateSymbol(String value) {
        return new Symbol.Named(value, Symbol.Extent.BATCH, dynamics.state.count());
    }

    private Port statePort(OnnxGraph graph) {
        return Port.latent(graph.fresh("state"), dynamics.state.count());
    }

    private Port inputPort(OnnxGraph graph) {
        return Port.latent(graph.fresh("input"), dynamics.input.count());
    }
}
