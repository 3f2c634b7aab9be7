package org.bnode4j.export.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The map {@code x -> weight * x + bias} in float64, with a row of the weight for each result. It is never changed. */
final class Affine {
    final double[][] weight;
    final double[] bias;

    Affine(double[][] weight, double[] bias) {
        this.weight = weight;
        this.bias = bias;
    }

    static Affine identity(int size) {
        return embedding(IntStream.range(0, size).toArray(), size);
    }

    /** Returns the map that puts each input in its place among zeros. */
    static Affine embedding(int[] places, int size) {
        double[][] weight = new double[size][places.length];
        for (int i = 0; i < places.length; i++) {
            weight[places[i]][i] = 1;
        }
        return new Affine(weight, new double[size]);
    }

    /** Returns the map of several maps' inputs, side by side, to their results, side by side. */
    static Affine diagonal(List<Affine> blocks) {
        int inputs = blocks.stream().mapToInt(Affine::inputs).sum();
        List<double[]> rows = new ArrayList<>();
        int first = 0;
        for (Affine block : blocks) {
            for (double[] row : block.weight) {
                double[] whole = new double[inputs];
                System.arraycopy(row, 0, whole, first, row.length);
                rows.add(whole);
            }
            first += block.inputs();
        }
        return new Affine(
                rows.toArray(double[][]::new),
                blocks.stream()
                        .flatMapToDouble(block -> Arrays.stream(block.bias))
                        .toArray());
    }

    int inputs() {
        return weight[0].length;
    }

    int outputs() {
        return weight.length;
    }

    /** Returns the map of this one's inputs and another's, side by side, to the sum of both results. */
    Affine plus(Affine other) {
        double[][] both = new double[outputs()][];
        Arrays.setAll(
                both,
                i -> DoubleStream.concat(Arrays.stream(weight[i]), Arrays.stream(other.weight[i]))
                        .toArray());
        return new Affine(both, bias).shifted(other.bias);
    }

    Affine after(Affine first) {
        double[][] product = new double[outputs()][first.inputs()];
        double[] shift = bias.clone();
        for (int i = 0; i < outputs(); i++) {
            for (int k = 0; k < inputs(); k++) {
                shift[i] += weight[i][k] * first.bias[k];
                for (int j = 0; j < first.inputs(); j++) {
                    product[i][j] += weight[i][k] * first.weight[k][j];
                }
            }
        }
        return new Affine(product, shift);
    }

    Affine rows(int[] kept) {
        return new Affine(
                Arrays.stream(kept).mapToObj(i -> weight[i]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(i -> bias[i]).toArray());
    }

    Affine scaled(double[] factors) {
        double[][] scaled = new double[outputs()][];
        Arrays.setAll(
                scaled,
                i -> Arrays.stream(weight[i]).map(entry -> entry * factors[i]).toArray());
        return new Affine(
                scaled,
                IntStream.range(0, outputs())
                        .mapToDouble(i -> bias[i] * factors[i])
                        .toArray());
    }

    Affine shifted(double[] shifts) {
        return new Affine(
                weight,
                IntStream.range(0, outputs())
                        .mapToDouble(i -> bias[i] + shifts[i])
                        .toArray());
    }

    /** Returns the weight as (inputs, outputs), row by row. */
    double[] transposed() {
        return IntStream.range(0, inputs() * outputs())
                .mapToDouble(i -> weight[i % outputs()][i / outputs()])
                .toArray();
    }
}
