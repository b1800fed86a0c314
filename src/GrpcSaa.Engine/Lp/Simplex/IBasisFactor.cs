using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Lp.Simplex;

/// <summary>A factorisation of a basis B, whose column at each position is a column of [W, -I].</summary>
/// <remarks>
/// A factor is a struct, so that the simplex method is compiled anew for each kind and calls it directly. Dense vectors
/// are padded to whole SIMD vectors, and results come back packed.
/// </remarks>
internal interface IBasisFactor<TSelf>
    where TSelf : struct, IBasisFactor<TSelf>
{
    /// <summary>Makes a factor for a program's bases, which is of no use until it is reset or copied into.</summary>
    static abstract TSelf Create(ScaledProgram program);

    /// <summary>Becomes the factor of -I, the basis in which each row is basic at its own position.</summary>
    void Reset();

    /// <param name="other">The factor to become.</param>
    /// <param name="wasEqual">
    /// Whether the two were equal at the last copy, so that only this one's changes need undoing.
    /// </param>
    void CopyFrom(in TSelf other, bool wasEqual);

    /// <summary>Solves B x = a (FTRAN), where a is one row of a sparse matrix that holds columns.</summary>
    void ForwardSolve(SparseMatrix columns, int column, PackedVector result);

    /// <summary>Solves B x = a, and subtracts x from some values.</summary>
    void SubtractForwardSolve(PackedVector rightSide, double[] values);

    /// <summary>Solves Bᵀ y = e (BTRAN) for a position's unit vector e, giving that row of the inverse.</summary>
    void BackwardSolve(int position, PackedVector result);

    /// <summary>Solves Bᵀ y = c.</summary>
    void BackwardSolve(double[] rightSide, PackedVector result);

    /// <summary>Exchanges one column of the basis, so that the inverse loses the product of eta and the row.</summary>
    /// <param name="position">The position whose column leaves.</param>
    /// <param name="entering">The variable whose column takes that position.</param>
    /// <param name="eta">The entering column's forward solve, less the position's unit vector, over the pivot.</param>
    /// <param name="row">The position's backward solve.</param>
    /// <param name="image">Gets the row's forward solve in the old basis, at least wherever eta is not zero.</param>
    void Update(int position, int entering, PackedVector eta, PackedVector row, double[] image);

    /// <summary>Takes in the new entries of a row of the program that is itself basic.</summary>
    /// <param name="row">The row.</param>
    /// <param name="positions">The position of each variable, or -1.</param>
    /// <returns>The edge weight of the row's position. No other weight changes.</returns>
    double UpdateRow(int row, int[] positions);

    /// <summary>Writes the squared length of each row of the inverse. Estimates cost pivots, but are safe.</summary>
    void WriteEdgeWeights(double[] weights);
}
