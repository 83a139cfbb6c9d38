package org.scmlink.link.internal.scenario;

/** Holds the settings behind a {@link Scenario}, so that they stay out of the public interface. */
public abstract class SettingsHolder {
    protected final Settings settings;

    protected SettingsHolder(Settings settings) {
        this.settings = settings;
    }
}
