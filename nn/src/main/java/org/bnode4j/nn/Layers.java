package org.bnode4j.nn;

import java.util.List;

/** Layers seen as one vector, as an optimiser wants them: layer by layer, the weight and then any bias. */
public final class Layers {
    private final List<Dense> list;
    private final int size;

    public Layers(List<Dense> layers) {
        this.list = List.copyOf(layers);
        this.size = layers.stream().mapToInt(Dense::size).reduce(0, Math::addExact);
    }

    public List<Dense> list() {
        return list;
    }

    /** Returns the vector's length. */
    public int size() {
        return size;
    }

    /** Returns a copy of the vector. */
    public double[] values() {
        double[] values = new double[size];
        int offset = 0;
        for (Dense layer : list) {
            System.arraycopy(layer.weight, 0, values, offset, layer.weight.length);
            System.arraycopy(layer.bias, 0, values, offset + layer.weight.length, layer.size() - layer.weight.length);
            offset += layer.size();
        }
        return values;
    }

    public void set(double[] values) {
        if (values.length != size) {
            throw new IllegalArgumentException("The layers have " + size + " numbers, but got " + values.length + ".");
        }
        int offset = 0;
        for (Dense layer : list) {
            System.arraycopy(values, offset, layer.weight, 0, layer.weight.length);
            System.arraycopy(values, offset + layer.weight.length, layer.bias, 0, layer.size() - layer.weight.length);
            layer.version++;
            offset += layer.size();
        }
    }
}
