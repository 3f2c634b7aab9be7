package org.bnode4j.runtime;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;

/** The native sessions of one export. Closing waits for the calls under way, since freeing them would crash the JVM. */
final class Sessions implements AutoCloseable {
    final OrtEnvironment environment;
    final Intervals intervals;
    private final Map<String, Graph> graphs = new LinkedHashMap<>();
    private final List<OrtSession> open = new ArrayList<>();
    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private boolean closed;

    private Sessions(Manifest manifest) {
        this.environment = OrtEnvironment.getEnvironment();
        this.intervals = new Intervals(manifest.solver().stepSize().orElse(Double.POSITIVE_INFINITY));
    }

    static Sessions open(Source source, Manifest manifest, OrtSession.@Nullable SessionOptions options) {
        Sessions sessions = new Sessions(manifest);
        try (OrtSession.SessionOptions defaults = new OrtSession.SessionOptions()) {
            sessions.environment.setTelemetry(false);
            // The networks are too small to gain from more threads, which would spin beside the caller's.
            defaults.setIntraOpNumThreads(1);
            for (Map.Entry<String, String> graph : manifest.checksums.entrySet()) {
                sessions.add(
                        graph.getKey(),
                        source.graph(graph.getKey(), graph.getValue()),
                        options == null ? defaults : options);
            }
            return sessions;
        } catch (OrtException e) {
            sessions.close();
            throw new SurrogateException(
                    "ONNX Runtime cannot load the graphs beside " + source.place(Manifest.FILE) + ": " + e.getMessage(),
                    e);
        } catch (RuntimeException e) {
            sessions.close();
            throw e;
        }
    }

    private void add(String name, byte[] bytes, OrtSession.SessionOptions options) throws OrtException {
        OrtSession session = environment.createSession(bytes, options);
        open.add(session);
        graphs.put(name, new Graph(name, this, session));
    }

    boolean has(String name) {
        return graphs.containsKey(name);
    }

    Graph graph(String name) {
        Graph graph = graphs.get(name);
        if (graph == null) {
            throw new SurrogateException("The export has no graph \"" + name + "\". Its graphs are "
                    + String.join(", ", graphs.keySet()) + ".");
        }
        return graph;
    }

    /** Returns a lock, taken, that keeps the sessions open. */
    @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
    Lock use() {
        Lock use = lock.readLock();
        use.lock();
        if (closed) {
            use.unlock();
            throw new IllegalStateException("The surrogate is closed.");
        }
        return use;
    }

    @Override
    public void close() {
        lock.writeLock().lock();
        try {
            closed = true;
            while (!open.isEmpty()) {
                open.remove(open.size() - 1).close();
            }
        } catch (OrtException e) {
            throw new SurrogateException("ONNX Runtime cannot close a graph: " + e.getMessage(), e);
        } finally {
            lock.writeLock().unlock();
        }
    }
}
