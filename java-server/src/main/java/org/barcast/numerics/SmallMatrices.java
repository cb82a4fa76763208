package org.barcast.numerics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arithmetic on square matrices of a few rows, stored row after row in arrays that may be longer. */
public final class SmallMatrices {
    /** A pivot that has lost this much of its diagonal entry is rounding error: the column depends on earlier ones. */
    private static final double SINGULAR = 1e-13;

    private SmallMatrices() {}

    public static double dot(double[] a, double[] b) {
        return dot(a, b, a.length);
    }

    public static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    public static double dot(double[] a, double[] b, int size) {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    public static void apply(double[] matrix, int size, double[] vector, double[] product) {
        for (int i = 0; i < size; i++) {
            double sum = 0;
            for (int j = 0; j < size; j++) {
                sum += matrix[i * size + j] * vector[j];
            }
            product[i] = sum;
        }
    }

    public static void multiply(double[] left, double[] right, int size, double[] product) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) {
                    sum += left[i * size + k] * right[k * size + j];
                }
                product[i * size + j] = sum;
            }
        }
    }

    public static void identity(double[] matrix, int size) {
        Arrays.fill(matrix, 0, size * size, 0);
        for (int i = 0; i < size; i++) {
            matrix[i * size + i] = 1;
        }
    }

    /** Gauss-Jordan elimination with row pivoting. Destroys the matrix and returns its determinant. */
    public static double invert(double[] matrix, int size, double[] inverse) {
        identity(inverse, size);
        double determinant = 1;
        for (int column = 0; column < size; column++) {
            int pivotRow = column;
            for (int row = column + 1; row < size; row++) {
                if (Math.abs(matrix[row * size + column]) > Math.abs(matrix[pivotRow * size + column])) {
                    pivotRow = row;
                }
            }
            double pivot = matrix[pivotRow * size + column];
            determinant *= pivotRow == column ? pivot : -pivot;
            pivot(matrix, size, pivotRow, column, 1 / pivot);
            pivot(inverse, size, pivotRow, column, 1 / pivot);
            for (int row = 0; row < size; row++) {
                double factor = row == column ? 0 : matrix[row * size + column];
                for (int j = 0; j < size; j++) {
                    matrix[row * size + j] -= factor * matrix[column * size + j];
                    inverse[row * size + j] -= factor * inverse[column * size + j];
                }
            }
        }
        return determinant;
    }

    /** Swaps row {@code from} into row {@code to} and scales it. */
    private static void pivot(double[] matrix, int size, int from, int to, double factor) {
        for (int j = 0; j < size; j++) {
            double raised = matrix[from * size + j] * factor;
            matrix[from * size + j] = matrix[to * size + j];
            matrix[to * size + j] = raised;
        }
    }

    /** The solution by Cholesky's factor, which overwrites the lower triangle. Null unless the matrix is positive definite. */
    public static double @Nullable [] choleskySolve(double[] matrix, double[] right) {
        int size = right.length;
        if (!factor(matrix, size)) {
            return null;
        }
        double[] vector = right.clone();
        for (int row = 0; row < size; row++) {
            for (int k = 0; k < row; k++) {
                vector[row] -= matrix[row * size + k] * vector[k];
            }
            vector[row] /= matrix[row * size + row];
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int k = row + 1; k < size; k++) {
                vector[row] -= matrix[k * size + row] * vector[k];
            }
            vector[row] /= matrix[row * size + row];
        }
        return vector;
    }

    /** Overwrites the lower triangle with {@code L}, where {@code L L' = matrix}. False if there is no such factor. */
    private static boolean factor(double[] matrix, int size) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double entry = matrix[row * size + column];
                double rest = entry;
                for (int k = 0; k < column; k++) {
                    rest -= matrix[row * size + k] * matrix[column * size + k];
                }
                if (column < row) {
                    matrix[row * size + column] = rest / matrix[column * size + column];
                } else if (rest > SINGULAR * Math.abs(entry)) {
                    matrix[row * size + row] = Math.sqrt(rest);
                } else {
                    return false;
                }
            }
        }
        return true;
    }
}
