using Grpc.Core;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Errors;
using GrpcSaa.Server.Storage;
using GrpcSaa.V1;

namespace GrpcSaa.Server.Runs;

/// <summary>What a caller is told when a store fails, or lacks what was asked for.</summary>
internal static class StoreErrors
{
    public static RpcException Map(StoreFailure failure, Limits limits) => failure.Kind switch
    {
        StoreFailureKind.Full => limits.Refusal(
            Limit.Data,
            ErrorReason.StorageFull,
            "The server cannot store this: its disk or its database is full, or the disk has failed.",
            "Delete runs or uploads, or ask its operator for room."),
        StoreFailureKind.Closed => RunSlots.Stopping(),
        StoreFailureKind.UploadQuota => limits.Refusal(
            Limit.CallerUploads, ErrorReason.StorageFull, "There is no room for this upload.", "Delete others."),
        StoreFailureKind.UploadMissing => NoUpload("model"),
        StoreFailureKind.UploadInUse => ErrorMapper.Create(
            ErrorReason.InUse, $"Run {failure.Detail} names this upload. Delete that run first.", "id"),
        _ => ErrorMapper.Create(ErrorReason.Fault, $"The server's database failed: {failure.Detail}"),
    };

    public static RpcException NoRun() => ErrorMapper.Create(
        ErrorReason.NotFound,
        "The server has no run of yours with this id. It stores only detached runs, until they expire or are deleted.",
        "run_id");

    public static RpcException NoUpload(string field) => ErrorMapper.Create(
        ErrorReason.NotFound,
        $"{field}: The server has no such upload of yours. It may have expired or been deleted; upload it again.",
        field);
}
