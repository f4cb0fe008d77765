package org.pentaflow.translator;

/** Source that breaks a rule of the kernels. The message names its file and line. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }
}
