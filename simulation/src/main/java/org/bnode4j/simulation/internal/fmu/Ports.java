package org.bnode4j.simulation.internal.fmu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Some slots of an instance, which are read or written with one call for each type. */
final class Ports {
    private final Instance instance;
    private final int size;
    private final List<Group> groups = new ArrayList<>();

    Ports(Instance instance, List<Slot> slots) {
        this.instance = instance;
        this.size = slots.size();
        slots.stream().map(Slot::type).distinct().forEach(type -> groups.add(new Group(type, slots)));
    }

    double[] read() {
        double[] values = new double[size];
        for (Group group : groups) {
            instance.transfer(group.getter, group.references, group.buffer, group.count);
            for (int i = 0; i < group.members.length; i++) {
                values[group.members[i]] = group.type.get(group.buffer, group.places[i]);
            }
        }
        return values;
    }

    /** Writes a value to each slot. An array must be among the slots with all its elements. */
    void write(double[] values) {
        for (Group group : groups) {
            for (int i = 0; i < group.members.length; i++) {
                group.type.put(group.buffer, group.places[i], values[group.members[i]]);
            }
            instance.transfer(group.setter, group.references, group.buffer, group.count);
        }
    }

    /** The slots of one type: which they are among all, and where each lies in the buffer. */
    private static final class Group {
        private final ValueType type;
        private final String getter;
        private final String setter;
        private final int[] members;
        private final int[] places;
        private final int[] references;
        private final int count;
        private final ByteBuffer buffer;

        Group(ValueType type, List<Slot> slots) {
            this.type = type;
            getter = "Get" + type.tag;
            setter = "Set" + type.tag;
            members = IntStream.range(0, slots.size())
                    .filter(i -> slots.get(i).type() == type)
                    .toArray();
            places = new int[members.length];
            Map<Integer, Integer> offsets = new LinkedHashMap<>();
            int end = 0;
            for (int i = 0; i < members.length; i++) {
                Slot slot = slots.get(members[i]);
                Integer known = offsets.putIfAbsent(slot.reference(), end);
                places[i] = (known == null ? end : known) + slot.element();
                end += known == null ? slot.size() : 0;
            }
            count = end;
            references = offsets.keySet().stream().mapToInt(Integer::intValue).toArray();
            buffer = ByteBuffer.allocate(count * type.bytes).order(ByteOrder.nativeOrder());
        }
    }
}
