package org.bnode4j.simulation.internal.fmu;

import com.sun.jna.Callback;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * {@code fmi2CallbackLogger}, which takes its arguments as printf does. JNA has no variadic callbacks, but on Linux and on
 * Intel Macs such arguments are passed like fixed ones, integers and doubles each in their own order. So the callback
 * declares eight of each, and reads only those that the format names. Elsewhere the format is logged as it is.
 */
final class Fmi2Logger implements Callback {
    private static final Pattern CONVERSION =
            Pattern.compile("%(?:%|[-+#0]*\\d*(?:\\.\\d*)?(?<length>hh?|ll?|z|j|t)?(?<letter>[diuxXcspeEfFgG]))");

    public void callback(
            @Nullable Pointer environment,
            @Nullable Pointer instance,
            int status,
            @Nullable Pointer category,
            @Nullable String format,
            long i0,
            long i1,
            long i2,
            long i3,
            long i4,
            long i5,
            long i6,
            long i7,
            double d0,
            double d1,
            double d2,
            double d3,
            double d4,
            double d5,
            double d6,
            double d7) {
        String message = String.valueOf(format);
        if (Platform.isLinux() || (Platform.isMac() && Platform.isIntel())) {
            message = format(
                    message,
                    LongStream.of(i0, i1, i2, i3, i4, i5, i6, i7).iterator(),
                    DoubleStream.of(d0, d1, d2, d3, d4, d5, d6, d7).iterator());
        }
        WorkerMain.log(status, message);
    }

    /** Fills in conversions up to the first that it does not know, after which it would take the wrong arguments. */
    private static String format(String format, PrimitiveIterator.OfLong integers, PrimitiveIterator.OfDouble doubles) {
        StringBuilder text = new StringBuilder();
        Matcher matcher = CONVERSION.matcher(format);
        int done = 0;
        while (matcher.find()
                && matcher.start() == format.indexOf('%', done)
                && integers.hasNext()
                && doubles.hasNext()) {
            String letter = Objects.requireNonNullElse(matcher.group("letter"), "%");
            boolean wide =
                    !Objects.requireNonNullElse(matcher.group("length"), "h").startsWith("h");
            text.append(format, done, matcher.start());
            text.append(
                    switch (letter) {
                        case "%" -> "%";
                        case "d", "i" -> Long.toString(wide ? integers.nextLong() : (int) integers.nextLong());
                        case "u", "x", "X", "p" ->
                            Long.toUnsignedString(
                                    integers.nextLong() & (wide || letter.equals("p") ? -1L : 0xFFFF_FFFFL),
                                    letter.equals("u") ? 10 : 16);
                        case "c" -> Character.toString((int) integers.nextLong() & 0xFF);
                        case "s" -> string(integers.nextLong());
                        default -> Double.toString(doubles.nextDouble());
                    });
            done = matcher.end();
        }
        return text.append(format, done, format.length()).toString();
    }

    private static String string(long address) {
        return address == 0 ? "(null)" : new Pointer(address).getString(0);
    }
}
