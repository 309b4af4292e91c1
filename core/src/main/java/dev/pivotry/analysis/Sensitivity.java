package dev.pivotry.analysis;

final class Sensitivity {}
