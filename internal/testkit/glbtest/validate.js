// Fails on any error or warning of Khronos' validator, in the GLB file on standard input.
require("gltf-validator").validateBytes(new Uint8Array(require("fs").readFileSync(0)), {maxIssues: 20}).then(report => {
	console.log(JSON.stringify(report.issues.messages));
	process.exitCode = report.issues.numErrors + report.issues.numWarnings ? 1 : 0;
})
