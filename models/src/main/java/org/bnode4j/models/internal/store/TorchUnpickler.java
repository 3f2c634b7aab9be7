package org.bnode4j.models.internal.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.razorvine.pickle.IObjectConstructor;
import net.razorvine.pickle.Opcodes;
import net.razorvine.pickle.PickleException;
import net.razorvine.pickle.PickleUtils;
import net.razorvine.pickle.Unpickler;
import org.bnode4j.models.internal.ModelException;

/**
 * Reads the pickle of a state dict as far as where each tensor lies. It lets through only the opcodes that this takes, and
 * resolves class names itself, so that the library's global registry of constructors is neither read nor changed.
 */
final class TorchUnpickler extends Unpickler {
    /** Opcodes that the library may run as they are: none names a class, hashes a value or allocates over 255 bytes. */
    private static final Set<Short> HARMLESS = Set.of(
            Opcodes.PROTO,
            Opcodes.FRAME,
            Opcodes.STOP,
            Opcodes.MARK,
            Opcodes.NONE,
            Opcodes.NEWTRUE,
            Opcodes.NEWFALSE,
            Opcodes.BININT,
            Opcodes.BININT1,
            Opcodes.BININT2,
            Opcodes.LONG1,
            Opcodes.SHORT_BINUNICODE,
            Opcodes.EMPTY_TUPLE,
            Opcodes.TUPLE,
            Opcodes.TUPLE1,
            Opcodes.TUPLE2,
            Opcodes.TUPLE3,
            Opcodes.BINPUT,
            Opcodes.LONG_BINPUT,
            Opcodes.MEMOIZE,
            Opcodes.BINGET,
            Opcodes.LONG_BINGET,
            Opcodes.BINPERSID);

    private static final int MAX_DIMENSIONS = 8;
    private static final int LONGEST_NAME = 200;

    /** A run of numbers, which the archive holds under a key. */
    record Storage(TorchNumber type, String key, long count) {}

    /** A tensor as a view of a storage. Offset and strides count numbers, not bytes. */
    record View(Storage storage, long offset, List<Long> shape, List<Long> strides) {}

    private static final class Dict {
        private final Map<String, Object> entries = new HashMap<>();
    }

    private TorchUnpickler() {}

    /** Returns the tensors by name, or throws a {@link ModelException} that leaves the file unnamed. */
    static Map<String, View> views(byte[] pickle) {
        Object root;
        try {
            root = new TorchUnpickler().loads(pickle);
        } catch (IOException | PickleException | IndexOutOfBoundsException e) {
            throw new ModelException("it is damaged: its list of tensors cannot be read", e);
        }
        if (!(root instanceof Dict dict)) {
            throw notWeights();
        }
        Map<String, View> views = new TreeMap<>();
        dict.entries.forEach((name, value) -> views.put(name, as(View.class, value)));
        return views;
    }

    @Override
    protected Object dispatch(short key) throws IOException {
        switch (key) {
            case Opcodes.GLOBAL -> stack.add(resolve(PickleUtils.readline(input), PickleUtils.readline(input)));
            case Opcodes.STACK_GLOBAL -> {
                String name = as(String.class, stack.pop());
                stack.add(resolve(as(String.class, stack.pop()), name));
            }
            case Opcodes.REDUCE -> {
                Object[] arguments = as(Object[].class, stack.pop());
                stack.add(as(IObjectConstructor.class, stack.pop()).construct(arguments));
            }
            case Opcodes.EMPTY_DICT -> stack.add(new Dict());
            case Opcodes.SETITEM -> {
                Object value = stack.pop();
                put(stack.pop(), value);
            }
            case Opcodes.SETITEMS -> {
                List<Object> items = stack.pop_all_since_marker();
                for (int i = 0; i < items.size(); i += 2) {
                    put(items.get(i), items.get(i + 1));
                }
            }
            // A state dict's only attribute lists the versions of its modules.
            case Opcodes.BUILD -> stack.pop();
            case Opcodes.BINUNICODE -> {
                input.mark(Integer.BYTES);
                int length = PickleUtils.bytes_to_integer(PickleUtils.readbytes(input, Integer.BYTES));
                if (length < 0 || length > input.available()) {
                    throw new ModelException("it is damaged: it declares a name that is longer than the file");
                }
                input.reset();
                return super.dispatch(key);
            }
            default -> {
                if (!HARMLESS.contains(key)) {
                    throw notWeights();
                }
                return super.dispatch(key);
            }
        }
        return NO_RETURN_VALUE;
    }

    /** The id is ("storage", type, key, device, count). The device does not change how the numbers are stored. */
    @Override
    protected Object persistentLoad(Object id) {
        Object[] parts = as(Object[].class, id);
        return new Storage(as(TorchNumber.class, parts[1]), as(String.class, parts[2]), whole(parts[4]));
    }

    private void put(Object key, Object value) {
        as(Dict.class, stack.peek()).entries.put(as(String.class, key), value);
    }

    private static Object resolve(String module, String name) {
        String full = module + "." + name;
        return switch (full) {
            case "collections.OrderedDict" -> (IObjectConstructor) arguments -> new Dict();
            case "torch._utils._rebuild_parameter" -> (IObjectConstructor) arguments -> as(View.class, arguments[0]);
            case "torch._utils._rebuild_tensor_v2" ->
                (IObjectConstructor) arguments -> new View(
                        as(Storage.class, arguments[0]), whole(arguments[1]), sizes(arguments[2]), sizes(arguments[3]));
            default ->
                TorchNumber.ofStorage(full)
                        .orElseThrow(() -> new ModelException("it names the class "
                                + full.substring(0, Math.min(full.length(), LONGEST_NAME))
                                        .replaceAll("[^\\w.]", "?")
                                + ", and only tensors are read. Save the model's state_dict()"));
        };
    }

    private static List<Long> sizes(Object tuple) {
        Object[] sizes = as(Object[].class, tuple);
        if (sizes.length > MAX_DIMENSIONS) {
            throw new ModelException("it has a tensor of more than " + MAX_DIMENSIONS + " dimensions");
        }
        return Stream.of(sizes).map(TorchUnpickler::whole).toList();
    }

    private static long whole(Object value) {
        if ((value instanceof Integer || value instanceof Long) && ((Number) value).longValue() >= 0) {
            return ((Number) value).longValue();
        }
        throw new ModelException("it is damaged: a tensor's size is not a whole number");
    }

    private static <T> T as(Class<T> type, Object value) {
        if (!type.isInstance(value)) {
            throw notWeights();
        }
        return type.cast(value);
    }

    private static ModelException notWeights() {
        return new ModelException("it holds something other than named tensors, such as an optimiser's state."
                + " Give a model's state dict, as in model_phase_<n>.pt");
    }
}
