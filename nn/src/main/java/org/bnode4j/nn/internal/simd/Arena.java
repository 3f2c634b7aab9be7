package org.bnode4j.nn.internal.simd;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts blocks from slabs that it keeps for its whole life. A freed block is the next of its shape, while still cached. */
final class Arena {
    /**
     * Just under 4 MiB. G1 sets an array this large at the start of a region and leaves it there, so that after its
     * 16-byte header index {@link #ALIGNED} starts a cache line. Elsewhere blocks may be unaligned, which is only slower.
     */
    private static final int SLAB = (1 << 20) - 4;

    private static final int ALIGNED = 12;

    /** The free blocks of one shape. */
    static final class Shelf {
        private final int rows;
        private final int columns;
        private @Nullable Block top;

        private Shelf(int rows, int columns) {
            this.rows = rows;
            this.columns = columns;
        }
    }

    private final List<float[]> slabs = new ArrayList<>();
    private final List<Shelf> shelves = new ArrayList<>();
    private int slab;
    private int used = ALIGNED;

    Block allocate(int rows, int columns) {
        Shelf shelf = shelf(rows, columns);
        Block block = shelf.top;
        if (block != null) {
            shelf.top = block.nextFree;
            return block;
        }
        int floats = Block.floats(rows, columns);
        while (slab < slabs.size() && floats > slabs.get(slab).length - used) {
            slab++;
            used = ALIGNED;
        }
        if (slab == slabs.size()) {
            slabs.add(new float[Math.max(SLAB, Math.addExact(floats, ALIGNED))]);
        }
        block = new Block(slabs.get(slab), used, rows, columns, shelf);
        used += floats;
        return block;
    }

    void release(Block block) {
        block.nextFree = block.shelf.top;
        block.shelf.top = block;
    }

    void releaseAll() {
        shelves.clear();
        slab = 0;
        used = ALIGNED;
    }

    private Shelf shelf(int rows, int columns) {
        for (int i = 0; i < shelves.size(); i++) {
            Shelf shelf = shelves.get(i);
            if (shelf.columns == columns && shelf.rows == rows) {
                return shelf;
            }
        }
        Shelf shelf = new Shelf(rows, columns);
        shelves.add(shelf);
        return shelf;
    }
}
