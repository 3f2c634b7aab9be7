package org.bnode4j.models.internal.bnode;

import org.bnode4j.models.internal.Require;
import org.jspecify.annotations.Nullable;

/** The settings of a phase that shape a BNODE's loss. */
public record BnodeLoss(
        double betaStart,
        double alphaMu,
        double alphaSigma,
        double thresholdCountPopulatedDimensions,
        boolean includeReconstructionLossState0,
        boolean includeReconstructionLossOutputs0,
        boolean includeStatesGradLoss,
        boolean includeOutputsGradLoss,
        @Nullable Double multiShootingConditionMultiplier) {
    public BnodeLoss {
        Require.atLeast("beta_start", betaStart, 0);
        Require.atLeast("alpha_mu", alphaMu, 0);
        Require.atLeast("alpha_sigma", alphaSigma, 0);
        Require.atLeast("threshold_count_populated_dimensions", thresholdCountPopulatedDimensions, 0);
        Require.atLeast("multi_shooting_condition_multiplier", multiShootingConditionMultiplier, 0);
    }
}
