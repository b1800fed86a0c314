using Google.Protobuf;
using Grpc.Core;
using GrpcSaa.Cli.Output;
using GrpcSaa.Formats;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Storage;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Client;

/// <summary>Sends the server what is too large for a request, unless it has that already.</summary>
internal sealed class Uploader(CallInvoker invoker, Terminal terminal, CancellationToken interrupt)
{
    /// <summary>A model that fits one part travels in its request. A part fits the least limit on a message.</summary>
    private const int PartSize = 1_000_000;

    private readonly UploadService.UploadServiceClient client = new(invoker);

    /// <summary>
    /// Replaces each file that the model names by the id of its upload: the server never opens a path.
    /// </summary>
    public async Task SendObservations(LoadedModel model)
    {
        foreach (var (entry, table) in model.ReadObservations())
        {
            terminal.Note(table.Notes);
            var id = UploadId.Of(ErrorMapper.Guard(() => ObservationUpload.Of(table.Parts()).Content()));
            if (!await Has(id))
            {
                using var call = client.UploadObservations(cancellationToken: interrupt);
                id = (await call.SendAll(table.Parts())).Id;
            }

            entry.Observations = new Observations { Id = id };
        }
    }

    /// <returns>What a request should hold: the model if it is small, and otherwise its id.</returns>
    public async Task<ModelSource> SendIfLarge(ModelSource model)
    {
        if (model.CalculateSize() <= PartSize)
        {
            return model;
        }

        var content = model.ToByteArray();
        var id = UploadId.Of(content);
        if (!await Has(id))
        {
            using var call = client.UploadModel(cancellationToken: interrupt);
            await call.SendAll(content.Chunk(PartSize)
                .Select(part => new UploadModelRequest { Content = UnsafeByteOperations.UnsafeWrap(part) }));
        }

        return new ModelSource { Id = id };
    }

    private async Task<bool> Has(string id)
    {
        try
        {
            await client.GetUploadAsync(new() { Id = id }, cancellationToken: interrupt);
            return true;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            return false;
        }
    }
}
