package org.bnode4j.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfBrokenLinkException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.links.ExternalLink;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import io.jhdf.storage.HdfBackingStorage;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file. jhdf parses its structure; whatever goes wrong leaves here as a {@link DatasetException}. */
final class Hdf5Input implements AutoCloseable {
    private static final String SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final int SHORTEST_HEADER = 96;

    private final Path path;
    private final FileChannel channel;
    private final long size;
    private final HdfFile file;

    private Hdf5Input(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
        this.size = guard("its size", channel::size);
        this.file = guard("its header", () -> {
            checkHeader();
            // This wrapper cannot map, so jhdf reads instead. A mapping would outlive close().
            return new HdfFile(new FileChannelFromSeekableByteChannel(channel));
        });
    }

    static Hdf5Input open(Path path) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (!attributes.isRegularFile()) {
                String kind = attributes.isDirectory() ? "a folder" : "a pipe or device";
                throw new DatasetException(path + ": this is " + kind + ". Give the path of an HDF5 file.");
            }
            FileChannel channel = FileChannel.open(path);
            try {
                return new Hdf5Input(path, channel);
            } catch (DatasetException e) {
                channel.close();
                throw e;
            }
        } catch (NoSuchFileException e) {
            throw new DatasetException(path + ": there is no such file. Check the path.", e);
        } catch (AccessDeniedException e) {
            throw new DatasetException(path + ": you have no permission to read this file.", e);
        } catch (IOException e) {
            throw new DatasetException(path + ": the file cannot be opened (" + e.getMessage() + ").", e);
        }
    }

    private void checkHeader() throws IOException {
        if (size == 0) {
            throw refuse("the file is empty. Copy or write it again.");
        }
        // A user block of 512 bytes, or twice that and so on, may precede the signature.
        for (long start = 0; start < size; start = Math.max(512, 2 * start)) {
            if (text(start, SIGNATURE.length()).equals(SIGNATURE)) {
                long end = size - start < SHORTEST_HEADER
                        ? Long.MAX_VALUE
                        : Superblock.readSuperblock(channel, start).getEndOfFileAddress();
                if (size < end) {
                    throw refuse("the file is cut off after " + size + (end == Long.MAX_VALUE ? "" : " of " + end)
                            + " bytes. Copy or write it again.");
                }
                return;
            }
        }
        if (text(0, 64).contains("version https://git-lfs")) {
            throw refuse("this is a Git LFS pointer, not the data. Run `git lfs pull` in its repository.");
        }
        throw refuse("this is not an HDF5 file: it lacks the HDF5 signature.");
    }

    private String text(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(length, size - position));
        fill(bytes, position);
        return new String(bytes.array(), ISO_8859_1);
    }

    Path path() {
        return path;
    }

    HdfBackingStorage storage() {
        return file.getHdfBackingStorage();
    }

    boolean isGroup(String name) {
        return find(name) instanceof Group;
    }

    boolean has(String name) {
        return find(name) != null;
    }

    /** Returns the array at a path such as {@code train/states}. One without even a shape counts as absent. */
    Optional<StoredArray> array(String name) {
        Node node = find(name);
        if (node == null) {
            return Optional.empty();
        }
        if (!(node instanceof DatasetBase dataset)) {
            throw refuse(name + " must be an array, but is a " + (node instanceof Group ? "group." : "type."));
        }
        return guard(
                name,
                () -> dataset.isScalar() && dataset.getSize() == 0
                        ? Optional.empty()
                        : Optional.of(new StoredArray(this, name, dataset)));
    }

    Optional<Attribute> attribute(String name) {
        return guard(
                "the attribute " + name,
                () -> Optional.ofNullable(file.getAttribute(name)).filter(attribute -> !attribute.isEmpty()));
    }

    /** Returns the first few names at the root, for messages. */
    List<String> rootNames() {
        return guard(
                "its root",
                () -> file.getChildren().keySet().stream().sorted().limit(12).toList());
    }

    private @Nullable Node find(String name) {
        int slash = name.lastIndexOf('/');
        Node parent = slash < 0 ? file : find(name.substring(0, slash));
        if (!(parent instanceof Group group)) {
            return null;
        }
        // jhdf parses all members of a group at once, so the fault may lie with any of them.
        String place = slash < 0 ? "its root" : "the group " + name.substring(0, slash);
        Node child = guard(place, group::getChildren).get(name.substring(slash + 1));
        return child instanceof Link link ? guard(name, () -> follow(name, link)) : child;
    }

    private Node follow(String name, Link link) {
        if (link instanceof ExternalLink) {
            throw refuse(
                    name + " is a link to another file (" + link.getTargetPath() + "). Copy the data into this one.");
        }
        try {
            return link.getTarget();
        } catch (HdfBrokenLinkException | StackOverflowError e) {
            throw refuse(name + " is a link to " + link.getTargetPath() + ", which leads to nothing in this file.");
        }
    }

    /** Tells whether the file holds this many bytes from an address, which counts from the end of the user block. */
    boolean holds(long address, long length) {
        return address >= 0 && length >= 0 && address <= size - storage().getUserBlockSize() - length;
    }

    /** Fills the buffer from an address. */
    void read(ByteBuffer into, long address) throws IOException {
        fill(into, address + storage().getUserBlockSize());
    }

    private void fill(ByteBuffer into, long position) throws IOException {
        while (into.hasRemaining()) {
            if (channel.read(into, position + into.position()) < 0) {
                throw new EOFException("it has become shorter since it was opened");
            }
        }
    }

    String sha256() {
        return guard("its content", () -> {
            MessageDigest digest = sha256Digest();
            ByteBuffer buffer = ByteBuffer.allocate(1 << 18);
            for (long position = 0; position < size; position += buffer.limit()) {
                fill(buffer.clear().limit((int) Math.min(buffer.capacity(), size - position)), position);
                digest.update(buffer.flip());
            }
            return HexFormat.of().formatHex(digest.digest());
        });
    }

    private static MessageDigest sha256Digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }

    DatasetException refuse(String reason) {
        return new DatasetException(path + ": " + reason);
    }

    DatasetException damaged(String place, @Nullable Throwable cause) {
        return new DatasetException(
                path + ": the file is damaged: " + place + " cannot be read. Copy or write it again.", cause);
    }

    /** A step that parses or reads a part of the file. */
    interface Access<T> {
        T get() throws IOException;
    }

    /**
     * Runs a step and translates its failures. jhdf trusts the lengths and pointers in a file, so damage may also show
     * as a huge allocation or as endless recursion.
     */
    <T> T guard(String place, Access<T> access) {
        try {
            return access.get();
        } catch (DatasetException e) {
            throw e;
        } catch (IOException e) {
            String reason = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
            throw new DatasetException(path + ": reading " + place + " failed (" + reason + ").", e);
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof UnsupportedHdfException) {
                    throw new DatasetException(
                            path + ": " + place + " is damaged or needs a feature of HDF5 that is not supported, such"
                                    + " as virtual or external storage. Write it as plain arrays.",
                            e);
                }
            }
            throw damaged(place, e);
        }
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
