// Looks inside packages: dotnet fsi contents.fsx BUILD-FOLDER PACKAGE...
// It prints a line for each package, and fails on what must not be published.
open System
open System.IO
open System.IO.Compression
open System.Reflection.Metadata
open System.Reflection.PortableExecutable
open System.Text

let privatePaths =
    [ fsi.CommandLineArgs[1]; Path.Join(Environment.GetFolderPath Environment.SpecialFolder.UserProfile, ".nuget") ]

let embeddedSource = Guid "0e8a571b-6926-466e-b4ad-8ab04611f5fe"
let faults = ResizeArray<string>()

let require (place: string) (fault: string) condition =
    if not condition then faults.Add $"{place} {fault}"

let readAll (stream: Stream) =
    use source = stream
    use copy = new MemoryStream()
    source.CopyTo copy
    copy.ToArray()

let checkPaths place (bytes: byte[]) =
    for path in privatePaths do
        for encoding in [ Encoding.UTF8; Encoding.Unicode ] do
            require place $"holds the path {path}" (ReadOnlySpan(bytes).IndexOf(ReadOnlySpan(encoding.GetBytes path)) < 0)

let checkSymbols place (image: PEReader) =
    match image.ReadDebugDirectory() |> Seq.tryFind (fun entry -> entry.Type = DebugDirectoryEntryType.EmbeddedPortablePdb) with
    | None -> require place "has no symbols" false
    | Some entry ->
        // The symbols are deflated, behind a header of 8 bytes.
        let deflated = image.GetEntireImage().GetReader(entry.DataPointer + 8, entry.DataSize - 8).ReadBytes(entry.DataSize - 8)
        checkPaths place (readAll (new DeflateStream(new MemoryStream(deflated), CompressionMode.Decompress)))

        use provider = image.ReadEmbeddedPortablePdbDebugDirectoryData entry
        let symbols = provider.GetMetadataReader()
        for document in symbols.Documents do
            let name = symbols.GetString(symbols.GetDocument(document).Name)
            require place $"names the source {name}" (name.StartsWith "/_")
            symbols.GetCustomDebugInformation(DocumentHandle.op_Implicit document: EntityHandle)
            |> Seq.exists (fun item -> symbols.GetGuid(symbols.GetCustomDebugInformation(item).Kind) = embeddedSource)
            |> require place $"lacks the source of {name}"

let checkPackage (path: string) =
    use package = ZipFile.OpenRead path
    let id = Path.GetFileNameWithoutExtension (package.Entries |> Seq.find _.Name.EndsWith(".nuspec")).Name
    require id "has no readme" (not (isNull (package.GetEntry "README.md")))
    let compiledAhead =
        [ for entry in package.Entries do
              let place, bytes = $"{id}: {entry.FullName}", readAll (entry.Open())
              checkPaths place bytes
              if entry.Name.EndsWith ".dll" then
                  use image = new PEReader(new MemoryStream(bytes))
                  if entry.Name.StartsWith "SpatialDsl" then checkSymbols place image
                  image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0 ]

    match List.distinct compiledAhead with
    | [] -> "no code"
    | [ true ] -> "ReadyToRun"
    | [ false ] -> "portable"
    | _ -> "partly ReadyToRun"
    |> printfn "%s: %s" id

Array.iter checkPackage fsi.CommandLineArgs[2..]
Seq.iter (eprintfn "%s") faults
exit (min faults.Count 1)
