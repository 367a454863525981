package org.ppib.io.matrix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ppib.io.text.Messages;
import org.ppib.model.InvalidInputException;

/** NumPy's format, as {@code numpy.lib.format} describes it: a Python dictionary, then the entries. */
public final class Npy {
    private static final String MAGIC = (char) 0x93 + "NUMPY";
    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=]?)([^']*)'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([^)]*)\\)");
    private static final Pattern COLUMN_MAJOR = Pattern.compile("'fortran_order':\\s*True");
    private static final List<String> TYPES = List.of("f8", "f4", "i8", "u8", "i4", "u4", "i2", "u2", "i1", "u1", "b1");

    private Npy() {}

    public static boolean isNpy(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, MAGIC.length()), StandardCharsets.ISO_8859_1).equals(MAGIC);
    }

    /** Reads an array that has at most two axes longer than 1. */
    public static Matrix read(String name, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int start = bytes.length > 6 && bytes[6] == 1 ? 10 : 12;
        int length = bytes.length < start ? -1 : start == 10 ? Short.toUnsignedInt(in.getShort(8)) : in.getInt(8);
        if (length < 0 || length > bytes.length - start) {
            throw damaged(name);
        }
        String header = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw damaged(name);
        }
        if (!type.find() || !TYPES.contains(type.group(2))) {
            throw new InvalidInputException(
                    name + " holds neither float64, float32 nor integers: save it with .astype(float)");
        }
        List<Double> axes = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(size -> Double.valueOf(size.group()))
                .filter(size -> size != 1)
                .toList();
        if (axes.size() > 2 || axes.contains(0.0)) {
            throw new InvalidInputException(
                    name + " has the shape " + Messages.quote(shape.group(1)) + ", which is not a matrix");
        }
        in.position(start + length).order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int width = type.group(2).charAt(1) - '0';
        if (axes.stream().reduce((double) width, (a, b) -> a * b) != in.remaining()) {
            throw damaged(name);
        }
        double[] entries = new double[in.remaining() / width];
        boolean real = type.group(2).startsWith("f");
        for (int i = 0; i < entries.length; i++) {
            entries[i] = switch (width) {
                case 8 -> real ? in.getDouble() : (double) in.getLong();
                case 4 -> real ? (double) in.getFloat() : (double) in.getInt();
                case 2 -> in.getShort();
                default -> in.get();
            };
        }
        if (axes.size() < 2) {
            return Matrix.of(entries, entries.length);
        }
        return COLUMN_MAJOR.matcher(header).find()
                ? Matrix.of(entries, axes.get(0).intValue()).transposed()
                : Matrix.of(entries, axes.get(1).intValue());
    }

    private static InvalidInputException damaged(String name) {
        return new InvalidInputException(name + " is a NumPy file that is damaged or cut short");
    }
}
