package org.bnode4j.ode;

import java.util.List;
import org.bnode4j.nn.Tensor;

/**
 * A solve under way. It moves in rounds, in each of which a row tries at most one step. A copy moves exactly as its
 * original does, which is what a checkpoint needs.
 */
interface March {
    boolean isFinished();

    /** Goes one round, and returns the samples that it reached. */
    List<Samples.Piece> advance();

    /** Returns the tensors that the next round needs. */
    List<Tensor> tensors();

    /** Returns a copy that goes on from these in place of {@link #tensors()}. */
    March copyWith(List<Tensor> tensors);

    /** Returns the evaluations of the field so far, summed over the rows. */
    long evaluations();

    /** Returns a row's work, once finished. */
    Statistics statistics(int row);

    /** Returns the rows that ended early, once finished with these states. */
    List<Failure> failures(List<Tensor> states);
}
