module SpatialDsl.FSharp.Tests.SurfaceTests

open System
open System.IO
open System.Reflection
open Xunit

/// PublicApiAnalyzers reads only C#, so Surface.txt records what the F# library has released.
[<Fact>]
let ``The public surface is the recorded one`` () =
    let flags = BindingFlags.Public ||| BindingFlags.Instance ||| BindingFlags.Static ||| BindingFlags.DeclaredOnly

    let found =
        [| for owner in Assembly.Load("SpatialDsl.FSharp").GetExportedTypes() do
               yield owner.FullName

               for m in owner.GetMembers flags do
                   if m :? MethodBase then
                       yield $"{owner.FullName}: {m}" |]
        |> Array.sortWith (fun a b -> String.CompareOrdinal(a, b))

    File.WriteAllLines(Path.Join(AppContext.BaseDirectory, "Surface.received.txt"), found)
    Assert.Equal<string>(File.ReadAllLines(Path.Join(AppContext.BaseDirectory, "Surface.txt")), found)
