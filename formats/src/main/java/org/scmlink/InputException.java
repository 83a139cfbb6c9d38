package org.scmlink;

/** A scenario, option or input that cannot be used. The message names the cause and is fit to show to a user. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }
}
