package dev.pivotry.exact;

final class Exact {}
