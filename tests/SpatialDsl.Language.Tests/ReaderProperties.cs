using CsCheck;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Tests;

public class ReaderProperties
{
    private static readonly Gen<string> Weights = Gen.OneOfConst("W", "M", "A", "B", "w_2");

    private static readonly Gen<SpatialFilter> Filter = Gen.Select(Gen.Int[0, 2], Weights, Weights, (form, w, m) =>
        new SpatialFilter(form == 0 ? null : w, form == 1 ? null : m, "")
    );

    private static readonly Gen<Model> WithOneRemainder =
        from pool in Filter.Array[3]
        from picks in Gen.Int[-1, 2].Array[5]
        from groups in Gen.OneOfConst("", "région", "a; #b", ".5", "RE").ArrayUnique[0, 4]
        let count = groups.Length
        from flags in Gen.Bool.Array[4]
        from lag in Weights
        let filters = Numbered(pool, picks[..(count + 1)])
        select new Model
        {
            Terms = new(
                [
                    .. count == 0 && flags[0] ? [new(TermKind.FixedUnit)] : Array.Empty<ModelTerm>(),
                    .. groups.Select(
                        (column, i) => new ModelTerm(TermKind.Effect, filters[i]) { Group = column is "" ? null : column }
                    ),
                    .. flags[1] ? [new(TermKind.FixedPeriod)] : Array.Empty<ModelTerm>(),
                    new(flags[2] ? TermKind.Ar1 : TermKind.Noise, filters[count]),
                ]
            ),
            LagWeights = flags[3] ? lag : null,
        };

    private static readonly Gen<ModelTerm> Serial = Gen.Frequency(
        (1, Gen.Const(new ModelTerm(TermKind.Ar1))),
        (
            4,
            from order in Gen.Select(Gen.OneOfConst(0, 0, 1, 2, 12), Gen.Int[0, 1], Gen.OneOfConst(0, 0, 1, 12))
            where order != (0, 0, 0)
            select new ModelTerm(TermKind.Arima) { Order = new(order.Item1, order.Item2, order.Item3) }
        )
    );

    /// <summary>The terms of one scope: any effects in time, and then at least one shock.</summary>
    private static readonly Gen<ModelTerm[]> Processes =
        from length in Gen.Int[2, 366]
        from serial in Serial
        from cycle in Gen.Double[6, 9000]
        from effects in Gen.Shuffle(
            (ModelTerm[])
                [
                    new(TermKind.Slope),
                    new(TermKind.Season) { Numbers = new([length]) },
                    new(TermKind.Cycle) { Numbers = new([cycle, 3]) },
                ]
        )
        from shocks in Gen.Shuffle((ModelTerm[])[serial, new(TermKind.Noise), new(TermKind.Walk)])
        from counts in Gen.Select(Gen.Int[0, 3], Gen.Int[1, 3])
        select (ModelTerm[])[.. effects[..counts.Item1], .. shocks[..counts.Item2]];

    private static readonly Gen<Model> Sums =
        from pool in Filter.Array[2]
        from pair in Gen.Int[-1, 1].Array[2]
        from picks in Gen.OneOfConst(pair).Array[7]
        from effect in Gen.OneOfConst<ModelTerm[]>([], [new(TermKind.FixedUnit)], [new(TermKind.Effect)])
        from own in Processes
        from common in Gen.OneOf(Gen.Const(Array.Empty<ModelTerm>()), Processes)
        from scaling in Gen.OneOfConst(null, new Scaling(null), new("pop"), new("UNIT"), new("a; #b"))
        from ofPeriods in Gen.Bool
        let terms = effect.Concat(own).ToArray()
        let filters = Numbered(pool, [.. terms.Select((term, i) => term.IsOfUnits ? picks[i] : -1)])
        select new Model
        {
            Terms = new(
                terms
                    .Select((term, i) => term with { Filter = filters[i] })
                    .Concat(common.Select(term => term with { IsCommon = true }))
            ),
            Scaling = scaling,
            HasPeriodScales = ofPeriods,
        };

    private static readonly Gen<Model> Models = Gen.OneOf(WithOneRemainder, Sums);

    private static readonly Gen<string> Fragment = Gen.OneOf(
        Gen.OneOfConst("= ~ + - * / ^ : , ( ) () ` ; # \n \r . \uFEFF \uD800".Split(' ')),
        Gen.OneOfConst("u y 1 0 1e A A1 W RE FE AR1 SAR by method I(".Split(' ')),
        Gen.OneOfConst("SLOPE SEASON( CYCLE( PERIOD RW AR( MA ARIMA COMMON( variance UNIT INVERSE( 2.5 1e99".Split(' ')),
        Gen.Char.Select(c => c.ToString())
    );

    private static readonly Gen<string> Mutated =
        from model in Models
        from tail in Gen.OneOfConst("", "; method = MEAN(ML)", "\nlog(y) ~ a*factor(b) + slag(I(-c^2/1e3), W):`d e` - 1")
        from edits in Gen.Select(Gen.Int[0, 999], Gen.Int[0, 3], Fragment).Array[1, 3]
        let valid = ModelPrinter.Print(model) + tail
        select edits.Aggregate(valid, (text, edit) => Splice(text, edit.Item1, edit.Item2, edit.Item3));

    [Fact]
    public void A_printed_model_reads_back() =>
        ForSeeded(Models, model => Assert.Equal(model, Read.Spec(ModelPrinter.Print(model))));

    [Fact]
    public void Mutated_text_is_read_or_explained() => ForSeeded(Mutated, IsReadOrExplained);

    [Fact]
    public void Arbitrary_text_is_read_or_explained() =>
        ForSeeded(Fragment.Array[0, 12].Select(parts => string.Concat(parts)), IsReadOrExplained);

    private static void IsReadOrExplained(string text)
    {
        var (spec, formula) = (SpecReader.ReadSpec(text), SpecReader.ReadFormula(text));

        Assert.Equal(spec.Value is null, spec.Diagnostics.Count > 0);
        Assert.Equal(formula.Value is null, formula.Diagnostics.Count > 0);
        foreach (var diagnostic in spec.Diagnostics.Concat(formula.Diagnostics))
        {
            Assert.InRange(diagnostic.Start + diagnostic.Length, diagnostic.Start, text.Length);
            Assert.Equal("\n\n", string.Concat(diagnostic.Render("spec", text).Where(char.IsControl)));
        }

        if (spec.Value is { } model)
        {
            Assert.Equal(model with { Formula = null, Documentation = "" }, Read.Spec(ModelPrinter.Print(model)));
        }
    }

    /// <summary>CsCheck's own seed fixes only the first sample, so all of them are drawn from one seeded stream.</summary>
    private static void ForSeeded<T>(Gen<T> generator, Action<T> check)
    {
        var random = new PCG(1, 2016);
        for (var i = 0; i < 6000; i++)
        {
            var sample = generator.Generate(random, null, out _);
            if (Record.Exception(() => check(sample)) is { } failure)
            {
                Assert.Fail($"Sample {i}: {sample}\n{failure}");
            }
        }
    }

    private static SpatialFilter[] Numbered(SpatialFilter[] pool, int[] picks)
    {
        var used = picks.Where(pick => pick >= 0).Distinct().ToList();
        return [.. picks.Select(pick => pick < 0 ? null : pool[pick] with { Suffix = Suffix(pick) })];

        string Suffix(int pick) => used.Count == 1 ? "" : $"{used.IndexOf(pick) + 1}";
    }

    private static string Splice(string text, int perMille, int removed, string inserted)
    {
        var at = text.Length * perMille / 1000;
        return text[..at] + inserted + text[Math.Min(text.Length, at + removed)..];
    }
}
