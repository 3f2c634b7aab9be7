package org.bnode4j.models.internal.store;

import java.util.Map;
import org.bnode4j.models.internal.Model;
import org.bnode4j.ode.Solver;

/**
 * A model with all that is needed to run, export and describe it.
 *
 * @param solver that of the run's last phase
 * @param testMetrics the run's metrics on its test split, or none
 * @param configuration the run's resolved settings, as YAML
 */
public record TrainedModel(
        Model model, ModelCard card, Solver solver, Map<String, Double> testMetrics, String configuration) {}
