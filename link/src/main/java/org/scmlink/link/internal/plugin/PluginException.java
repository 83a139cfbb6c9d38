package org.scmlink.link.internal.plugin;

import org.jspecify.annotations.Nullable;

/** A user's detector or precoder went wrong. The message names it. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public PluginException(String name, String problem, @Nullable Throwable cause) {
        super(
                (name.equals(Plugins.EXTERNAL) ? "the external detector " : "the plug-in detector " + name + " ")
                        + problem,
                cause);
    }

    public PluginException(String message) {
        super(message);
    }
}
