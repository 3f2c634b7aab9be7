package org.bnode4j.training.internal.plan;

import java.util.Objects;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Objective;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.BnodeLoss;
import org.bnode4j.models.internal.bnode.BnodeObjective;
import org.bnode4j.models.internal.node.Node;
import org.bnode4j.models.internal.node.NodeObjective;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.ode.Solver;
import org.bnode4j.settings.internal.Setting;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of training with one set of settings.
 *
 * @param number counted from 1; pre-training is 0, and the only phase without a solver
 * @param loss that of a BNODE
 */
public record Phase(
        int number,
        Optimization optimization,
        PhaseOptions options,
        @Nullable SolverOptions solver,
        @Nullable BnodeLoss loss) {
    static Phase preTraining(Setting settings) {
        return new Phase(0, settings.bind(Optimization.class), PhaseOptions.COLLOCATION, null, null);
    }

    static Phase main(int number, Setting settings, boolean bnode) {
        return new Phase(
                number,
                settings.bind(Optimization.class),
                settings.bind(PhaseOptions.class),
                settings.bind(SolverOptions.class),
                bnode ? settings.bind(BnodeLoss.class) : null);
    }

    /** Returns what this phase minimises, for the model in its present mode and the data that a card describes. */
    public Objective objective(Model model, ModelCard data) {
        if (solver == null) {
            return NodeObjective.collocation((Node) model);
        }
        Solver made = solver.toSolver(data.sampleSpacing());
        if (loss == null) {
            return NodeObjective.trajectory((Node) model, made);
        }
        int inputs = data.states().size()
                + data.controls().size()
                + data.parameters().size();
        return new BnodeObjective((Bnode) model, loss, made, inputs);
    }

    /** Returns how many samples of a trajectory of some length this phase uses. */
    public int usedLength(int trajectoryLength) {
        return Math.min(trajectoryLength, Objects.requireNonNullElse(optimization.loadSeqLen(), trajectoryLength));
    }

    /** Returns the length of this phase's windows after any ramp. */
    public int windowLength(int trajectoryLength) {
        return Math.min(
                usedLength(trajectoryLength), Objects.requireNonNullElse(options.seqLenTrain(), trajectoryLength));
    }
}
