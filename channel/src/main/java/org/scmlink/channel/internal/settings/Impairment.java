package org.scmlink.channel.internal.settings;

import org.scmlink.Kernel;
import org.scmlink.channel.internal.signal.Stage;

/** A stage of the channel as a scenario sets it. */
public interface Impairment {
    Stage open(ChannelSettings channel, Kernel kernel);
}
