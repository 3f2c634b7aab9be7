package org.bnode4j.nd4j.internal;

import org.bnode4j.nn.Backend;
import org.bnode4j.nn.internal.BackendProvider;
import org.bnode4j.nn.internal.BackendUnavailableException;
import org.bnode4j.nn.internal.Kernels;
import org.nd4j.linalg.factory.Nd4j;

/** Offers whichever build of ND4J is on the class path. */
public final class AddOn implements BackendProvider {
    private final boolean cuda = AddOn.class.getResource("/nd4j-jcublas.properties") != null;

    @Override
    public String name() {
        return cuda ? "cuda" : "nd4j";
    }

    @Override
    public Backend start() {
        if (cuda) {
            CudaCheck.run();
        }
        try {
            Nd4j.getExecutioner();
        } catch (LinkageError e) {
            throw new BackendUnavailableException(
                    "backend=" + name() + " cannot load ND4J's native libraries on " + System.getProperty("os.name")
                            + " " + System.getProperty("os.arch") + ": " + rootCause(e) + ". Use backend=simd.",
                    e);
        }
        return new WholeBatches(name());
    }

    private static String rootCause(Throwable failure) {
        return failure.getCause() == null ? failure.toString() : rootCause(failure.getCause());
    }

    private record WholeBatches(String name) implements Backend {
        @Override
        public double epsilon() {
            return Math.ulp(1f);
        }

        /** One tile keeps all work on the calling thread, and so on one device. ND4J has threads of its own. */
        @Override
        public int tileRows() {
            return Integer.MAX_VALUE;
        }

        @Override
        public Kernels newKernels() {
            return new Nd4jKernels();
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
