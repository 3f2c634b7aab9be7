package org.bnode4j.ode;

import java.util.List;
import org.bnode4j.nn.Tensor;

/** The right-hand side of an equation. It may use any layer or tensor that it can see, and gradients reach them all. */
@FunctionalInterface
public interface Field {
    /**
     * Returns the state's derivative, in the state's shape. A row of it must depend on the same row of the arguments only.
     *
     * @param time the time of each row; do not change it
     * @param inputs the current sample of each of the problem's inputs
     */
    Tensor derivative(double[] time, Tensor state, List<Tensor> inputs);
}
