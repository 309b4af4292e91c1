package dev.pivotry.model;

/**
 * Whether a backend can run here.
 *
 * @param backend the backend
 * @param available whether it can run
 * @param detail what it runs on, or why it cannot run and what would mend that
 */
public record BackendInfo(Backend backend, boolean available, String detail) {}
