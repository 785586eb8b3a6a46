package ortlib

import "runtime"

const version = "1.30.0"

// The builds of the library.
const (
	CPU    = "cpu"  // which on macOS holds CoreML too
	GPU    = "gpu"  // CUDA on Linux, and DirectML on Windows
	CUDA   = "cuda" // on Windows
	WebGPU = "webgpu"
)

// GPUBuilds are in the order in which they are preferred.
var GPUBuilds = []string{CUDA, GPU, WebGPU}

// Usual returns the CPU build, or the one that `sprawl setup --gpu` installs.
func Usual(gpu bool) string {
	if gpu && runtime.GOOS != "darwin" {
		return GPU
	}
	return CPU
}

// source is a published archive that holds the library.
type source struct {
	tool     string // "pip" or "npm"
	spec     string // the package and version, as the tool takes them
	platform string // a wheel's platform tag
	sha256   string // of the archive
	folder   string // where in the archive the libraries lie
}

func wheel(spec, platform, sha256 string) source {
	return source{"pip", spec, platform, sha256, "onnxruntime/capi/"}
}

const (
	cpuWheel    = "onnxruntime==" + version
	webGPUWheel = "onnxruntime-webgpu==1.27.0"
)

// wheels is keyed by system, processor and build. The DirectML and WebGPU builds have no later version.
var wheels = map[string]source{
	"linux/amd64/cpu": wheel(cpuWheel, "manylinux_2_28_x86_64",
		"fa688e7891a6aa206636fe7372e27ee75fd17713289f6b4fc7b190e0a7de9328"),
	"linux/arm64/cpu": wheel(cpuWheel, "manylinux_2_28_aarch64",
		"6c32a000d5139a38ba9349030b0032e3331acb559d596b22738d9d2b343a2b83"),
	"darwin/arm64/cpu": wheel(cpuWheel, "macosx_14_0_arm64",
		"001ed726c9bd5e2bc92faade7d37d889e9606a350b7d5529f0227df2e3bb57fd"),
	"windows/amd64/cpu": wheel(cpuWheel, "win_amd64",
		"f3501472571f1b1eee50e017851e7929f5ea37312d2d8c2494a19e8fc58b4a38"),
	"windows/arm64/cpu": wheel(cpuWheel, "win_arm64",
		"dc4c706f1935ebb62356e6a095b047859badd854482c40560888e95c328ed262"),
	"linux/amd64/gpu": wheel("onnxruntime-gpu=="+version, "manylinux_2_28_x86_64",
		"6acc0f4b3d5ac5f2984432faa59dd8fcce6775f8b43a7140afa0f322c7a703b1"),
	"linux/amd64/webgpu": wheel(webGPUWheel, "manylinux_2_28_x86_64",
		"fe5e49e00ad71bc667316d57670bfbf525438783d4a3468e0d337314ec985cbe"),
	"darwin/arm64/webgpu": wheel(webGPUWheel, "macosx_14_0_arm64",
		"8e6c43281318283a31977ebe752e7b0454db9b2dc42c768ac88641952357196a"),
	"windows/amd64/webgpu": wheel(webGPUWheel, "win_amd64",
		"7ef99275b13e8cb9584bd0db7a6f00ebf76095601eeccf7d34749b89ee991c19"),
	"windows/amd64/cuda": wheel("onnxruntime-gpu=="+version, "win_amd64",
		"882da66f936e1f560b155118c5953dc45268cd92893abb8d31a940f4d1effb36"),
	"windows/amd64/gpu": wheel("onnxruntime-directml==1.24.4", "win_amd64",
		"f2ecb68b7b7b259d2ef3112ae760149f9b5a1e7c0fbb73d539da6250a648a614"),
}

// sourcesFor lists where a build can be had, the smallest download first.
func sourcesFor(goos, goarch, build string) []source {
	first, known := wheels[goos+"/"+goarch+"/"+build]
	if !known {
		return nil
	}
	if build != CPU {
		return []source{first}
	}
	nodeName := map[string]string{"linux": "linux", "darwin": "darwin", "windows": "win32", "amd64": "x64", "arm64": "arm64"}
	return []source{first, {
		tool:   "npm",
		spec:   "onnxruntime-node@" + version,
		sha256: "6e3390d6b783e7be946fad629292799da28d0b42f84856e50d2c1b0383291e75",
		folder: "package/bin/napi-v6/" + nodeName[goos] + "/" + nodeName[goarch] + "/",
	}}
}
