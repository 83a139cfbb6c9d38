package org.scmlink.channel.internal.settings;

/** A fading model whose keys are read, and which has yet to meet the link's antennas. */
public interface FadingRecipe {

    Fading fit(int rxAntennas, ChannelInput input);
}
