package org.pentaflow.io.hdf5;

import com.carrotsearch.hppc.LongArrayList;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.parallel.Communicator;

/** The HDF5 objects of one operation, which it checks and later closes. With ranks, all fail if one does. */
final class Handles implements AutoCloseable {
    private final Path file;
    private final @Nullable Communicator comm;
    private final String action;
    private final LongArrayList open = new LongArrayList();

    Handles(Path file, @Nullable Communicator comm, String action) {
        this.file = file;
        this.comm = comm;
        this.action = action;
    }

    long keep(long handle) {
        if (handle >= 0) {
            open.add(handle);
        }
        return check(handle);
    }

    long check(long result) {
        String failure = result < 0 ? file + ": cannot " + action + ": " + cause() : null;
        if (comm != null) {
            failure = comm.firstMessage(failure).orElse(null);
        }
        if (failure != null) {
            throw new InputException(failure);
        }
        return result;
    }

    @Override
    public void close() {
        for (int k = open.size() - 1; k >= 0; k--) {
            Hdf5.H5Idec_ref(open.get(k));
        }
    }

    private static String cause() {
        String text = Hdf5.glueLastError();
        Matcher system = Pattern.compile("error message = '([^']*)'").matcher(text);
        return system.find() ? system.group(1) : text;
    }
}
