package org.bnode4j.nn;

import java.util.List;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.Elementwise;
import org.jspecify.annotations.Nullable;

/**
 * An immutable matrix on a {@link Tape}, with one row per trajectory and one column per variable. In arithmetic between
 * two tensors, an axis of length 1 is repeated to fit the other. Shapes that do not fit throw
 * {@link IllegalArgumentException}.
 */
public final class Tensor {
    private static final double[] ONE = {1};
    private static final double[] MINUS_ONE = {-1};

    final Graph graph;
    final long id;
    private final int rows;
    private final int columns;

    @Nullable
    Buffer value;

    @Nullable
    Buffer gradient;

    int holders = 1;
    boolean tracked;
    boolean variable;

    Tensor(Graph graph, long id, Buffer value, boolean tracked) {
        this.graph = graph;
        this.id = id;
        this.value = value;
        this.rows = value.rows();
        this.columns = value.columns();
        this.tracked = tracked;
    }

    public Tape tape() {
        return graph.tape;
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Returns the columns from {@code from} up to, but without, {@code to}. */
    public Tensor columns(int from, int to) {
        return Rearrangement.slice(this, from, to);
    }

    public Tensor column(int index) {
        return columns(index, index + 1);
    }

    /** Returns a copy of the values, row by row. */
    public double[] toArray() {
        double[] values = new double[rows * columns];
        graph.kernels.read(graph.value(this), values);
        return values;
    }

    /** Returns the gradient of a {@link Tape#variable}, row by row. It is zero before {@link Tape#backward}. */
    public double[] gradient() {
        if (!variable || graph.isStale(this)) {
            throw new IllegalStateException(
                    "Only a tensor from Tape.variable has a gradient, until its tape is reset.");
        }
        double[] values = new double[rows * columns];
        if (gradient != null) {
            graph.kernels.read(gradient, values);
        }
        return values;
    }

    /** Returns a copy through which no gradient passes. */
    public Tensor detached() {
        return tape().withoutGradient(() -> times(1));
    }

    public Tensor plus(Tensor other) {
        return Arithmetic.combine(fittedTo(other), null, ONE, List.of(other.fittedTo(this)));
    }

    public Tensor plus(double constant) {
        return Arithmetic.affine(this, 1, constant);
    }

    /**
     * Returns {@code this + rowScale[row] * sum(weights[j] * terms[j])}: a Runge-Kutta step with a size for each row. All
     * terms have this shape, and those with a weight of zero are not read. The arrays must not change afterwards.
     */
    public Tensor plus(double[] rowScale, double[] weights, List<Tensor> terms) {
        return Arithmetic.combine(this, rowScale, weights, terms);
    }

    public Tensor minus(Tensor other) {
        return Arithmetic.combine(fittedTo(other), null, MINUS_ONE, List.of(other.fittedTo(this)));
    }

    public Tensor minus(double constant) {
        return plus(-constant);
    }

    public Tensor times(Tensor other) {
        return Arithmetic.multiply(fittedTo(other), other.fittedTo(this));
    }

    public Tensor times(double factor) {
        return Arithmetic.affine(this, factor, 0);
    }

    /** Multiplies each row by its own factor. The array must not change afterwards. */
    public Tensor timesRows(double[] factors) {
        return Arithmetic.combine(null, factors, ONE, List.of(this));
    }

    public Tensor dividedBy(Tensor other) {
        return Arithmetic.divide(fittedTo(other), other.fittedTo(this));
    }

    public Tensor negated() {
        return times(-1);
    }

    public Tensor squared() {
        return Arithmetic.multiply(this, this);
    }

    public Tensor exp() {
        return Arithmetic.apply(Elementwise.EXP, this);
    }

    public Tensor log() {
        return Arithmetic.apply(Elementwise.LOG, this);
    }

    public Tensor sqrt() {
        return Arithmetic.apply(Elementwise.SQRT, this);
    }

    public Tensor sin() {
        return Arithmetic.apply(Elementwise.SIN, this);
    }

    public Tensor cos() {
        return Arithmetic.apply(Elementwise.COS, this);
    }

    public Tensor abs() {
        return Arithmetic.apply(Elementwise.ABS, this);
    }

    public Tensor apply(Activation activation) {
        return activation.function == null ? this : Arithmetic.apply(activation.function, this);
    }

    /** Multiplies each row by its own matrix, which the same row of {@code matrices} holds row by row. */
    public Tensor transformedBy(Tensor matrices) {
        return Arithmetic.transformRows(matrices, this);
    }

    /** Returns one row: the sum of all rows. */
    public Tensor sumOverRows() {
        return Rearrangement.sum(this, 1, columns);
    }

    /** Returns one column: the sum of all columns. */
    public Tensor sumOverColumns() {
        return Rearrangement.sum(this, rows, 1);
    }

    /** Returns the sum of all entries, as a 1 x 1 tensor. */
    public Tensor sum() {
        return sumOverRows().sumOverColumns();
    }

    /** Repeats each axis of length 1 to reach a shape. */
    public Tensor repeatedTo(int rows, int columns) {
        return Rearrangement.broadcast(this, rows, columns);
    }

    /** Sets tensors with the same number of rows side by side. */
    public static Tensor concat(Tensor... parts) {
        return concat(List.of(parts));
    }

    /** Sets tensors with the same number of rows side by side. */
    public static Tensor concat(List<Tensor> parts) {
        return Rearrangement.concat(parts);
    }

    /** Takes each row from {@code sources.get(choice[row])}. Only the chosen sources are read. */
    public static Tensor select(List<Tensor> sources, int[] choice) {
        return Rearrangement.select(sources, choice);
    }

    /** Returns {@code sum(weights[j] * terms[j])} of tensors of one shape. The array must not change afterwards. */
    public static Tensor weightedSum(double[] weights, List<Tensor> terms) {
        return Arithmetic.combine(null, null, weights, terms);
    }

    @Override
    public String toString() {
        return "Tensor " + shape();
    }

    String shape() {
        return rows + " x " + columns;
    }

    void requireShapeOf(Tensor other, String operation) {
        if (rows != other.rows || columns != other.columns) {
            throw new IllegalArgumentException(
                    operation + " needs tensors of one shape, but got " + shape() + " and " + other.shape() + ".");
        }
    }

    private Tensor fittedTo(Tensor other) {
        return repeatedTo(Math.max(rows, other.rows), Math.max(columns, other.columns));
    }
}
