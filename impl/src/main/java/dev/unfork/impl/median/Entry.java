package dev.unfork.impl.median;

/** A command in a log, with the round in which a server took it. */
public record Entry(Command command, long round) {}
