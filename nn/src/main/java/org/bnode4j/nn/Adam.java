package org.bnode4j.nn;

/** The optimiser of Kingma and Ba (2015) on one vector, with PyTorch's conventions: ε is 1e-8, and decay is L2. */
public final class Adam {
    private static final double EPSILON = 1e-8;

    private final double[] mean;
    private final double[] meanSquare;
    private long steps;

    /** The constants of one step. {@code weightDecay} times each value is added to its gradient. */
    public record Rates(double learningRate, double beta1, double beta2, double weightDecay) {
        public Rates {
            if (!(learningRate >= 0 && beta1 >= 0 && beta1 < 1 && beta2 >= 0 && beta2 < 1 && weightDecay >= 0)) {
                throw new IllegalArgumentException(
                        "Adam needs a learning rate and a decay of at least 0, and betas from 0 to below 1.");
            }
        }

        /** Returns the usual betas, 0.9 and 0.999, without decay. */
        public static Rates of(double learningRate) {
            return new Rates(learningRate, 0.9, 0.999, 0);
        }
    }

    /** Starts afresh on a vector of a length. */
    public Adam(int size) {
        this(new double[size], new double[size], 0);
    }

    /** Continues from a copy of stored moments. */
    public Adam(double[] mean, double[] meanSquare, long steps) {
        if (mean.length != meanSquare.length || steps < 0) {
            throw new IllegalArgumentException("Adam needs two moments of one length and at least 0 steps.");
        }
        this.mean = mean.clone();
        this.meanSquare = meanSquare.clone();
        this.steps = steps;
    }

    /** Shrinks a gradient in place to a Euclidean norm of at most {@code limit}, and returns its norm before. */
    public static double clip(double[] gradient, double limit) {
        double sum = 0;
        for (double entry : gradient) {
            sum += entry * entry;
        }
        double norm = Math.sqrt(sum);
        if (norm > limit) {
            double factor = limit / norm;
            for (int i = 0; i < gradient.length; i++) {
                gradient[i] *= factor;
            }
        }
        return norm;
    }

    /** Moves {@code values} one step against a gradient. */
    public void step(double[] values, double[] gradient, Rates rates) {
        if (values.length != mean.length || gradient.length != mean.length) {
            throw new IllegalArgumentException("Adam holds " + mean.length + " moments, but got " + values.length
                    + " values and " + gradient.length + " gradients.");
        }
        steps++;
        double beta1 = rates.beta1;
        double beta2 = rates.beta2;
        double decay = rates.weightDecay;
        double stepSize = rates.learningRate / (1 - StrictMath.pow(beta1, (double) steps));
        double correction = 1 / Math.sqrt(1 - StrictMath.pow(beta2, (double) steps));
        // Three short loops, because the JIT vectorises those and not one long one.
        for (int i = 0; i < values.length; i++) {
            mean[i] = beta1 * mean[i] + (1 - beta1) * (gradient[i] + decay * values[i]);
        }
        for (int i = 0; i < values.length; i++) {
            double slope = gradient[i] + decay * values[i];
            meanSquare[i] = beta2 * meanSquare[i] + (1 - beta2) * slope * slope;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] -= stepSize * mean[i] / (Math.sqrt(meanSquare[i]) * correction + EPSILON);
        }
    }

    /** Returns a copy of the first moment. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns a copy of the second moment. */
    public double[] meanSquare() {
        return meanSquare.clone();
    }

    public long steps() {
        return steps;
    }

    public Adam copy() {
        return new Adam(mean, meanSquare, steps);
    }
}
