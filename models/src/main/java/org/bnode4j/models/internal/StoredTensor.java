package org.bnode4j.models.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** An array of a checkpoint, row by row. A scalar has an empty shape. */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is handed on, never compared.
public record StoredTensor(List<Integer> shape, double[] values) {
    public StoredTensor {
        shape = List.copyOf(shape);
        if (shape.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b) != values.length) {
            throw new ModelException("A tensor of shape " + shape + " cannot hold " + values.length + " values.");
        }
    }

    public static StoredTensor scalar(double value) {
        return new StoredTensor(List.of(), new double[] {value});
    }

    public static StoredTensor vector(double[] values) {
        return new StoredTensor(List.of(values.length), values);
    }

    /** Returns the values of a named tensor, which must be there, have a shape and be finite. */
    public static double[] require(Map<String, StoredTensor> stored, String name, List<Integer> shape) {
        StoredTensor tensor = stored.get(name);
        if (tensor == null) {
            throw new ModelException(
                    "the weights do not fit the settings under network, which need the tensor " + name);
        }
        if (!tensor.shape.equals(shape)) {
            throw new ModelException("the weights do not fit the settings under network: " + name + " has the shape "
                    + tensor.shape + ", but the settings need " + shape);
        }
        if (!Arrays.stream(tensor.values).allMatch(Double::isFinite)) {
            throw new ModelException("the tensor " + name + " holds a value that is not finite");
        }
        return tensor.values;
    }

    /** Tells whether a flag is stored and set. */
    public static boolean isSet(Map<String, StoredTensor> stored, String name) {
        StoredTensor flag = stored.get(name);
        return flag != null && Arrays.stream(flag.values).anyMatch(value -> value != 0);
    }
}
