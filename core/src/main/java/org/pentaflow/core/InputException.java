package org.pentaflow.core;

/** A mistake in what the user gave. The message names file, place and cause, and is shown with no stack trace. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
