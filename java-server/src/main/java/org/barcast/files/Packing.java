package org.barcast.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** What a file is wrapped in, told by its first bytes and never by its name. */
enum Packing {
    GZIP("\\x1f\\x8b"),
    ZIP("PK(\\x03\\x04|\\x05\\x06)"),
    OLD_WORKBOOK("\\xd0\\xcf\\x11\\xe0"),
    /** 7-Zip, RAR, bzip2, xz, Zstandard and tar. */
    OTHER_ARCHIVE("7z\\xbc\\xaf|Rar!\\x1a|BZh\\d1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|.{257}ustar[ \\x00]"),
    NONE("");

    private static final int SIGNATURE_BYTES = 300;
    private static final int BUFFER_BYTES = 1 << 13;
    private static final int MOST_ENTRIES = 100;

    private final Pattern signature;

    Packing(String signature) {
        this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    static Packing of(Content content) throws IOException {
        String head = new String(content.head(SIGNATURE_BYTES), ISO_8859_1);
        for (Packing packing : values()) {
            if (packing.signature.matcher(head).lookingAt()) {
                return packing;
            }
        }
        return NONE;
    }

    /** The text inside a gzip file or a zip archive; any other text as it is. */
    static Content unpack(Content file, Notes notes) throws IOException {
        Content inside = switch (of(file)) {
            case GZIP -> () -> gunzip(file.open());
            case ZIP -> onlyFile(file, notes);
            default -> file;
        };
        return switch (of(inside)) {
            case NONE -> inside;
            case OLD_WORKBOOK -> throw workbook();
            default ->
                throw Refusal.of("this archive is not a plain .gz or .zip of one file."
                        + " Unpack it, and name the file of bars inside");
        };
    }

    private static InputStream gunzip(InputStream packed) throws IOException {
        try {
            return new GZIPInputStream(packed, BUFFER_BYTES);
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    private static Content onlyFile(Content archive, Notes notes) throws IOException {
        List<String> files = list(archive);
        // HistData puts a report beside its bars, and others a licence.
        List<String> bars = files.stream().anyMatch(name -> name.matches("(?is).*\\.csv"))
                ? files.stream()
                        .filter(name -> !name.matches("(?is).*\\.(txt|md|pdf|html?|checksum)"))
                        .toList()
                : files;
        if (bars.isEmpty()) {
            throw Refusal.of("the archive holds no file. Download it again");
        }
        if (bars.size() > 1) {
            throw Refusal.of("the archive holds several files: " + Refusal.list(bars)
                    + ". Unpack it, and name the one that you want");
        }
        if (files.size() > 1) {
            notes.add("Took " + Refusal.list(bars) + " of the archive's " + files.size() + " files.");
        }
        return () -> openEntry(archive, bars.get(0));
    }

    /** Without folders, and without the hidden files that macOS adds. */
    private static List<String> list(Content archive) throws IOException {
        List<String> files = new ArrayList<>();
        byte[] buffer = new byte[BUFFER_BYTES];
        long unpacked = 0;
        try (ZipInputStream zip = openZip(archive)) {
            for (ZipEntry entry = next(zip); entry != null && files.size() < MOST_ENTRIES; entry = next(zip)) {
                if (entry.getName().matches("(?s)\\[Content_Types]\\.xml|xl/.*|mimetype")) {
                    throw workbook();
                }
                if (!entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?\\.[^/]*")) {
                    files.add(entry.getName());
                }
                SizeLimits.checkSize(entry.getSize());
                for (int read = zip.read(buffer); read >= 0; read = zip.read(buffer)) {
                    unpacked += read;
                    SizeLimits.checkSize(unpacked);
                }
            }
        }
        return files;
    }

    private static InputStream openEntry(Content archive, String name) throws IOException {
        ZipInputStream zip = openZip(archive);
        ZipEntry entry = next(zip);
        while (entry != null && !entry.getName().equals(name)) {
            entry = next(zip);
        }
        return zip;
    }

    /** Windows writes names in its own code page, and Latin-1 takes any byte. */
    private static ZipInputStream openZip(Content archive) throws IOException {
        return new ZipInputStream(new BufferedInputStream(archive.open(), BUFFER_BYTES), ISO_8859_1);
    }

    private static ZipEntry next(ZipInputStream zip) throws IOException {
        try {
            return zip.getNextEntry();
        } catch (IllegalArgumentException e) {
            throw (IOException) new ZipException("a name is damaged").initCause(e);
        }
    }

    private static RuntimeException workbook() {
        return Refusal.of("this is a workbook, not text. Open it in a spreadsheet, and save the sheet as CSV");
    }
}
