using GrpcSaa.Engine.Lp.Simplex;
using GrpcSaa.Engine.Models.Programs;
using GrpcSaa.Engine.Numerics;

namespace GrpcSaa.Engine.Evaluation.Recourse;

/// <summary>A recourse program's numbers, arranged once in the ways that evaluation reads them.</summary>
internal sealed class RecourseLayout
{
    public RecourseLayout(RecourseProgram program)
    {
        var second = program.Second.Program;
        Program = program;
        Columns = second.Matrix.Transpose();
        (LowerSlopes, UpperSlopes) = (Slopes(program.Terms.Lower), Slopes(program.Terms.Upper));
        TechnologyStarts = new int[second.Rows + 1];
        for (var (row, term) = (0, 0); row < second.Rows; row++)
        {
            while (term < program.Terms.Technology.Count && program.Terms.Technology[term].Row == row)
            {
                term++;
            }

            TechnologyStarts[row + 1] = term;
        }

        Scaled = program.HasFixedMatrix && second.Rows <= BasisInverse.MostRows ? new ScaledProgram(second) : null;

        SparseMatrix Slopes(List<RandomTerm> terms)
        {
            var matrix = new SparseMatrix.Builder();
            var next = 0;
            for (var variable = 0; variable < second.Variables; variable++)
            {
                for (; next < terms.Count && terms[next].Column == variable; next++)
                {
                    matrix.Add(terms[next].Factor, terms[next].Scale);
                }

                matrix.EndRow();
            }

            return matrix.Build(program.Factors.Outputs);
        }
    }

    public RecourseProgram Program { get; }

    /// <summary>The transpose of W.</summary>
    public SparseMatrix Columns { get; }

    /// <summary>For each variable and then each row, its lower limit's slope along each factor.</summary>
    public SparseMatrix LowerSlopes { get; }

    public SparseMatrix UpperSlopes { get; }

    /// <summary>Where each row's random entries of T start in their list, and last their number.</summary>
    public int[] TechnologyStarts { get; }

    /// <summary>The program for the in-process simplex method, or null if every scenario goes to HiGHS.</summary>
    public ScaledProgram? Scaled { get; }
}
