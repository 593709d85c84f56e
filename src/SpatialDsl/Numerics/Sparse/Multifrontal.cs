using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>The numeric factorisation: from the leaves up, assemble a front, factor its panel and pass on the rest.</summary>
internal unsafe struct Multifrontal(Fronts fronts, double* values, int lanes) : IJob
{
    private volatile bool failed;

    public static bool Factor(Fronts fronts, double* values, Processor processor)
    {
        var schedule = fronts.Symbolic.Schedule;
        var job = new Multifrontal(fronts, values, processor.Lanes);
        processor.Run(ref job, schedule.Branches.Length);
        job.Factor(schedule.Trunk, processor);
        return !job.failed;
    }

    public void Run(int part) => Factor(fronts.Symbolic.Schedule.Branches[part], new(lanes));

    private void Factor(int[] members, Processor processor)
    {
        fixed (double* signs = fronts.Symbolic.Signs)
        {
            foreach (var s in members)
            {
                if (failed || !FactorFront(s, signs, processor))
                {
                    failed = true;
                    return;
                }
            }
        }
    }

    private readonly bool FactorFront(int s, double* allSigns, Processor processor)
    {
        ref readonly var node = ref fronts.Symbolic.Nodes[s];
        var signs = allSigns == null ? null : allSigns + node.First;
        var panel = fronts.Panel(node);
        FrontAssembly.FillPanel(fronts, values, s, processor);
        if (!PanelCholesky.Factor(panel, node.Width, node.Height, signs, processor))
        {
            return false;
        }

        if (node.Border > 0)
        {
            // update = −L₂₁ diag(signs) L₂₁' + the children's share
            var border = panel.From(0, node.Width);
            new Product(border.Transposed, border, fronts.Update(s), node.Border, node.Width, node.Border)
            {
                Scale = -1,
                Signs = signs,
                Overwrite = true,
                UpperOnly = true,
            }.Compute(processor);
            FrontAssembly.AddToUpdate(fronts, s, processor);
        }

        return true;
    }
}
