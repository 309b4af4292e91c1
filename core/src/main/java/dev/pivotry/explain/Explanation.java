package dev.pivotry.explain;

final class Explanation {}
