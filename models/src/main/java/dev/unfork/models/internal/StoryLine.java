package dev.unfork.models.internal;

/**
 * One step of a run, in words.
 *
 * @param time the timeslot, or the number of the step where there is no clock
 */
public record StoryLine(long time, String actor, String text) {}
