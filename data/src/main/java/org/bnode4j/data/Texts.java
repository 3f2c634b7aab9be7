package org.bnode4j.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.GlobalHeap;
import io.jhdf.Utils;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.Map;

/** Decodes HDF5 strings as UTF-8 whatever they declare, because NumPy's byte strings all claim to be ASCII. */
final class Texts {
    private final Hdf5Input file;
    private final String place;
    private final DataType type;
    private final Map<Long, GlobalHeap> heaps = new HashMap<>();

    Texts(Hdf5Input file, String place, DataType type) {
        if (!isText(type)) {
            throw file.refuse(place + " must hold text.");
        }
        if (type.getSize() > Limits.TEXT_BYTES) {
            throw file.refuse(
                    place + " has texts of " + type.getSize() + " bytes, but the limit is " + Limits.TEXT_BYTES + ".");
        }
        this.file = file;
        this.place = place;
        this.type = type;
    }

    static boolean isText(DataType type) {
        return type instanceof StringData || (type instanceof VariableLength text && text.isVariableLengthString());
    }

    /** Returns the string whose element starts at byte {@code at}, without padding and outer spaces. */
    String decode(ByteBuffer elements, int at) {
        return file.guard(place, () -> {
            ByteBuffer element = elements.slice(at, type.getSize());
            ByteBuffer bytes = type instanceof StringData ? element : fromHeap(element);
            int end = 0;
            while (end < bytes.limit() && bytes.get(end) != 0) {
                end++;
            }
            try {
                return UTF_8.newDecoder().decode(bytes.slice(0, end)).toString().strip();
            } catch (CharacterCodingException e) {
                throw file.refuse(place + " holds text that is not UTF-8 (\"" + UTF_8.decode(bytes.slice(0, end))
                        + "\"). Write it as UTF-8.");
            }
        });
    }

    /** Follows an element that holds a length, the address of a heap and an index into that. */
    private ByteBuffer fromHeap(ByteBuffer element) {
        element.order(ByteOrder.LITTLE_ENDIAN).position(Integer.BYTES);
        long address = Utils.readBytesAsUnsignedLong(element, file.storage().getSizeOfOffsets());
        int index = element.getInt();
        return index == 0
                ? ByteBuffer.allocate(0)
                : heaps.computeIfAbsent(address, at -> new GlobalHeap(file.storage(), at))
                        .getObjectData(index);
    }
}
