package org.pentaflow.core.mesh;

/**
 * A physical group of the mesh file.
 *
 * @param tag its number in the file, which is unique only within its dimension
 * @param name the file's name for it, or else the tag in decimal
 * @param members how many distinct simplices of that dimension it holds
 */
public record Group(int dimension, int tag, String name, long members) {}
