using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using GrpcSaa.Cli.Tests.Support;
using GrpcSaa.Server.Admission;
using GrpcSaa.Server.Hosting;
using GrpcSaa.V1;

namespace GrpcSaa.Cli.Tests.Mesh;

public sealed class ChartTests
{
    private const string Keys = "auth: {apiKeysSecret: keys}";

    private const string InMesh = """
        auth: {allowUnauthenticated: true}
        istio: {enabled: true, allowedPrincipals: [cluster.local/ns/planning/sa/planner]}
        server: {drainSeconds: 600, retentionDays: 0, limits: {max-data-mib: 2000000}}
        """;

    private const string WithWorkers = """
        auth: {allowUnauthenticated: true}
        istio: {enabled: true}
        workers: {enabled: true, replicas: 5, tlsSecret: members, nodeSelector: {pool: spot}}
        redis: {passwordSecret: redis}
        """;

    private const string Everything = """
        auth: {apiKeysSecret: keys, jwt: {issuer: "https://id.example", audience: saa, keysSecret: issuer}}
        tls: {secret: server, clientCaSecret: clients}
        istio: {enabled: true}
        server: {logLevel: warning, retentionDays: 0.5, limits: {max-runs: 8, max-message-mib: 4}}
        persistence: {existingClaim: runs}
        telemetry: {variables: {OTEL_SDK_DISABLED: true, OTEL_BSP_MAX_QUEUE_SIZE: 2000000}, headersSecret: collector}
        image: {pullSecrets: [registry]}
        nodeSelector: {pool: solvers}
        tolerations: [{key: solvers, operator: Exists}]
        """;

    [ToolTheory(Tools.Helm)]
    [InlineData(Keys)]
    [InlineData(InMesh)]
    [InlineData(Everything)]
    [InlineData(WithWorkers)]
    public async Task It_passes_the_lint(string values) =>
        Assert.Contains(" 0 chart(s) failed", (await Chart.Helm("lint --strict", values)).Printed());

    [ToolTheory(Tools.Helm)]
    [InlineData("{}", "Anyone who can reach the pod could use the server. Set auth.apiKeysSecret")]
    [InlineData("{tls: {secret: server}, istio: {enabled: true}}", "Anyone who can reach the pod")]
    [InlineData("auth: {apiKeysSecret: keys, allowUnauthenticated: true}", "allowUnauthenticated does not go with")]
    [InlineData("auth: {jwt: {issuer: a, audience: b}}", "either keysSecret or authority")]
    [InlineData("auth: {apiKeysSecret: keys, jwt: {audience: b}}", "auth.jwt needs issuer")]
    [InlineData("tls: {clientCaSecret: clients}", "needs tls.secret")]
    [InlineData($"{Keys}\nistio: {{allowedPrincipals: [a]}}", "needs istio.enabled")]
    [InlineData($"{Keys}\nworkers: {{enabled: true}}", "Workers need either workers.tlsSecret")]
    [InlineData($"{Keys}\nredis: {{url: 'redis://own'}}", "need workers.enabled")]
    [InlineData($"{Keys}\nreplicas: 2", "replicas")]
    [InlineData("auth: {allowUnauthenticated: 'false'}", "want boolean")]
    [Slow]
    public async Task Unsafe_or_incomplete_values_are_refused(string values, string message) =>
        Assert.Contains(message, (await Chart.Helm("template saa", values)).Refusal(code: 1));

    [ToolFact(Tools.Helm)]
    public async Task One_restricted_pod_of_this_version_owns_the_volume()
    {
        var chart = await Chart.Render(Keys);

        Assert.Equal(["PersistentVolumeClaim", "Service", "ServiceAccount", "StatefulSet"], chart.Kinds.Order());
        Assert.Equal("1", chart["StatefulSet"]["replicas"]);
        Assert.Equal($"grpcsaa:{typeof(Saa).Assembly.GetName().Version!.ToString(3)}", chart.Container["image"]);
        Assert.Contains($"--drain-seconds={ServerOptions.DefaultDrainSeconds}", chart.Arguments);
        Assert.Equal("false", chart.Pod["enableServiceLinks"]);
        Assert.Equal("true", chart.Pod["securityContext"]["runAsNonRoot"]);
        Assert.Equal("RuntimeDefault", chart.Pod["securityContext"]["seccompProfile"]["type"]);
        Assert.Equal("true", chart.Container["securityContext"]["readOnlyRootFilesystem"]);
        Assert.Equal("false", chart.Container["securityContext"]["allowPrivilegeEscalation"]);
        Assert.Equal("ALL", chart.Container["securityContext"]["capabilities"]["drop"][0]);
    }

    [ToolFact(Tools.Helm)]
    public async Task The_server_stops_before_its_sidecar_and_both_before_the_grace_ends()
    {
        var chart = await Chart.Render(InMesh);

        var options = ServeLine.Read(chart.Arguments);
        var proxy = Yaml.Parse($"{chart.Template["metadata"]["annotations"]["proxy.istio.io/config"]}").Single();

        Assert.Equal(600, options.DrainTime.TotalSeconds);
        Assert.Equal("618s", proxy["terminationDrainDuration"]);
        Assert.Equal("620", chart.Pod["terminationGracePeriodSeconds"]);
        Assert.Equal("true", proxy["holdApplicationUntilProxyStarts"]);
        Assert.Equal((2_000_000, null), (options.Backend.Limits[Limit.Data], options.Backend.Retention));
    }

    [ToolFact(Tools.Helm)]
    public async Task The_mesh_times_no_call_out_and_retries_only_unary_calls_that_start_nothing()
    {
        var chart = await Chart.Render(InMesh);
        Google.Protobuf.Reflection.ServiceDescriptor[] services =
            [ModelService.Descriptor, PlanningService.Descriptor, RunService.Descriptor, UploadService.Descriptor];
        var idempotent =
            from service in services
            from method in service.Methods
            where !method.IsClientStreaming && !method.IsServerStreaming && !Regex.IsMatch(method.Name, "Start|Delete")
            select $"/{service.FullName}/{method.Name}";

        var routes = chart["VirtualService"]["http"].Items().ToList();

        Assert.DoesNotContain(routes, route => route.Has("timeout"));
        Assert.Equal(2, routes.Count);
        Assert.Equal(idempotent, routes[0]["match"].Items().Select(match => $"{match["uri"]["exact"]}"));
        Assert.False(routes[1].Has("match"));
        Assert.Equal("0", routes[1]["retries"]["attempts"]);
        Assert.Equal("grpc", chart["Service"]["ports"][0]["appProtocol"]);
        Assert.Equal("STRICT", chart["PeerAuthentication"]["mtls"]["mode"]);
        Assert.Equal(chart["StatefulSet"]["selector"], chart["AuthorizationPolicy"]["selector"]);
    }

    [ToolFact(Tools.Helm)]
    public async Task Optional_values_reach_their_places()
    {
        var chart = await Chart.Render(Everything);
        var discovery = await Chart.Render("auth: {jwt: {issuer: a, audience: b, authority: 'https://id.example'}}");

        var variables = chart.Container["env"];
        Assert.Equal("tls", chart["Service"]["ports"][0]["appProtocol"]);
        Assert.DoesNotContain(chart.Kinds, kind => kind is "VirtualService" or "PersistentVolumeClaim");
        Assert.Equal("runs", chart.Pod["volumes"].Named("data")["persistentVolumeClaim"]["claimName"]);
        Assert.Equal("2000000", variables.Named("OTEL_BSP_MAX_QUEUE_SIZE")["value"]);
        Assert.Equal("collector", variables.Named("OTEL_EXPORTER_OTLP_HEADERS")["valueFrom"]["secretKeyRef"]["name"]);
        Assert.Equal("solvers", chart.Pod["nodeSelector"]["pool"]);
        Assert.Equal(new("a", "b", null, new("https://id.example")), ServeLine.Read(discovery.Arguments).Security.Jwt);
    }

    [ToolFact(Tools.Helm)]
    public async Task Workers_and_the_server_name_one_redis_and_no_client_is_routed_to_a_worker()
    {
        var chart = await Chart.Render(WithWorkers);
        var external = await Chart.Render(
            $"{Keys}\nworkers: {{enabled: true, allowPlaintext: true}}\nredis: {{url: 'rediss://own'}}");
        using var scratch = new Scratch();
        var pod = chart["Deployment-worker"]["template"];
        var mounted = pod["spec"]["volumes"].Named("secrets")["projected"]["sources"].Items()
            .Select(source => scratch.Write($"{source["secret"]["items"][0]["path"]}", "")).ToList();
        string[] arguments = [.. pod["spec"]["containers"][0]["args"].Items().Select(each => $"{each}")];

        var worker =
            ServeLine.ReadWorker(Array.ConvertAll(arguments, each => each.Replace("/secrets", scratch.Folder))).Cluster;

        Assert.Equal(("saa-redis", "192.0.2.7"), (worker.Redis.Host, $"{worker.Host}"));
        Assert.Equal([worker.PasswordFile!, worker.Tls!.Authority, worker.Tls.Certificate, worker.Tls.Key], mounted);
        Assert.Subset(chart.Arguments.ToHashSet(), arguments[1..].ToHashSet());
        Assert.Equal($"{worker.Port}",
            chart.Template["metadata"]["annotations"]["traffic.sidecar.istio.io/excludeInboundPorts"]);
        Assert.Equal(chart["Service-redis"]["selector"], chart["Deployment-redis"]["selector"]["matchLabels"]);
        Assert.NotEqual(chart["Service"]["selector"]["app.kubernetes.io/name"],
            pod["metadata"]["labels"]["app.kubernetes.io/name"]);
        Assert.Equal(
            ("5", "spot"), ($"{chart["Deployment-worker"]["replicas"]}", $"{pod["spec"]["nodeSelector"]["pool"]}"));
        Assert.DoesNotContain("Deployment-redis", external.Kinds);
        Assert.NotNull(ServeLine.Read(
            [.. external.Arguments.Select(each => each.Replace("/secrets/api-keys", mounted[0]))]).Cluster);
    }

    [ToolTheory(Tools.Helm)]
    [InlineData(InMesh)]
    [InlineData(Everything)]
    [Slow]
    public async Task The_server_takes_the_pods_settings_and_answers_its_probes(string values)
    {
        var chart = await Chart.Render(values);
        using var scratch = new Scratch();
        using var secrets = new Secrets();
        MountVolumes(chart, scratch, secrets);
        var arguments = Array.ConvertAll(chart.Arguments, each => each.Replace("=/", $"={scratch.Folder}/"));
        var asRendered = ServeLine.Read(arguments);
        var variables = chart.Container["env"].Items()
            .Where(each => each.Has("value"))
            .Select(each => ($"{each["name"]}", $"{each["value"]}"));

        using var server = Child.Start([.. variables], Array.ConvertAll(arguments, OnLoopback));

        var address = await server.OutputLine();
        using var kubelet = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        kubelet.BaseAddress = new Uri(await server.OutputLine());
        var ports = chart.Container["ports"];
        foreach (var name in new[] { "startupProbe", "livenessProbe", "readinessProbe" })
        {
            var probe = chart.Container[name]["httpGet"];
            Assert.Equal($"{asRendered.HttpPort}", ports.Named(probe["port"])["containerPort"]);
            Assert.Equal(HttpStatusCode.OK, (await kubelet.GetAsync($"{probe["path"]}")).StatusCode);
        }

        Assert.Equal($"{asRendered.Port}", ports.Named(chart["Service"]["ports"][0]["targetPort"])["containerPort"]);
        var (certificate, key) = secrets.Issue("planner", Secrets.ForClients);
        string[] credentials = asRendered.Security.Tls is null ? [] :
        [
            "--tls-ca", secrets.Root, "--tls-cert", certificate, "--tls-key", key,
            "--token-file", scratch.Write("token", "a-key"),
        ];
        (await Outcome.Of(["check", Models.Farmer, "--server", address, .. credentials])).Printed();
        server.Signal(Child.Sigterm);
        Assert.Empty((await server.End()).Printed());
    }

    private static string OnLoopback(string argument) => argument.Split('=')[0] switch
    {
        "--host" => "--host=127.0.0.1",
        var option and ("--port" or "--http-port") => $"{option}=0",
        _ => argument,
    };

    /// <summary>Lays out the pod's files in a folder, from the Secrets that <see cref="Everything"/> names.</summary>
    private static void MountVolumes(Chart chart, Scratch scratch, Secrets secrets)
    {
        using var signer = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (certificate, key) = secrets.Issue("server", Secrets.ForServers);
        var contents = new Dictionary<string, string>
        {
            ["keys/api-keys"] = "planner a-key",
            ["issuer/jwt-keys"] = signer.ExportSubjectPublicKeyInfoPem(),
            ["server/tls.crt"] = File.ReadAllText(certificate),
            ["server/tls.key"] = File.ReadAllText(key),
            ["clients/ca.crt"] = File.ReadAllText(secrets.Root),
        };
        foreach (var mount in chart.Container["volumeMounts"].Items())
        {
            var folder = Directory.CreateDirectory($"{scratch.Folder}{mount["mountPath"]}").FullName;
            var volume = chart.Pod["volumes"].Named(mount["name"]);
            foreach (var source in volume.Has("projected") ? volume["projected"]["sources"].Items() : [])
            {
                var item = source["secret"]["items"][0];
                scratch.Write($"{folder}/{item["path"]}", contents[$"{source["secret"]["name"]}/{item["key"]}"]);
            }
        }
    }
}
