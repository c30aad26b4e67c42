// Runs the deploy script under real shells. It needs dash, posh, ksh, original-awk and shellcheck, and fails without them.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  chownSync,
  linkSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installed } from '../../support/installed';
import { BEFORE, deployment, settingsIn, SYSTEMS } from './stand-in-server';

const CHANGED = ['SHMSEG 8', 'MAXUP 55', 'NEW_ONE 12'];
const SHELLS = ['dash', 'posh', 'ksh'];

/** With the oldest awk at hand, and a stune that belongs to someone else where that can be arranged. */
function prepared(options) {
  const server = deployment(options);
  expect(server.plan.status, server.plan.stderr).toBe(0);
  symlinkSync(installed('original-awk'), server.path('bin/awk'));
  if (process.getuid() === 0 && server.stune() !== undefined) chownSync(server.live, 2, 3);
  return server;
}

function expectRefusal(server, result, message, state) {
  expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(server.state()).toEqual(state);
}

describe.each(Object.keys(SYSTEMS))('on %s', (dialect) => {
  test.each(SHELLS)('%s checks, applies and undoes, and a second run does no harm', (shell) => {
    const server = prepared({ dialect });
    const sh = (...args) => server.sh(args, { shell });
    const [start, identity] = [server.state(), lstatSync(server.live)];
    expect([sh('check').status, sh('undo').status, server.kernel()]).toEqual([0, 0, undefined]);
    for (const args of [['apply'], [''], ['check', 'now'], ['-n']]) expect(sh(...args).status).toBe(2);
    expect(server.state()).toEqual(start);

    const { status, stdout, stderr } = sh();
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/Reboot[^]*does not boot[^]*sh change.sh undo\n$/);
    expect([settingsIn(server.stune()), server.kernel()]).toEqual([CHANGED, server.stune()]);
    expect(server.stune()).toContain('* Z\xfcrich \\t $x\n');
    const { ino, uid, gid, mode } = identity;
    expect(lstatSync(server.live)).toMatchObject({ ino, uid, gid, mode });

    const changed = server.state();
    rmSync(`${server.root}/kernel`);
    expect([sh().stdout, sh('check').status]).toEqual(['This change is already made.\n', 0]);
    expect([server.state(), server.kernel()]).toEqual([changed, undefined]);
    expect(sh('undo')).toMatchObject({ status: 0, stdout: expect.stringContaining('unix.old') });
    expect([server.state(), server.kernel()]).toEqual([start, `${BEFORE}\n`]);
  });

  test('ShellCheck and Tunelens find nothing, and Tunelens reads the change from it', () => {
    const { plan, path, run, json } = deployment({ dialect });
    const { status, stdout } = spawnSync(installed('shellcheck'), [path('change.sh')], { encoding: 'utf8' });
    expect([status, stdout]).toEqual([0, '']);
    expect(plan.stdout).toMatch(/^[ -~\n]+$/);
    expect(plan.stdout).not.toMatch(/\$\(|\[\[|\$\{\w+[%#]|\blocal\b|(?:^ *|if |[|&] )! |test -e|mktemp/m);
    const file = 'web01/.stune.imported';
    writeFileSync(path(file), 'MAXUP 50\nACME 9\n');
    const { diagnostics, verdict } = json(`check change.sh --file ${file}`);
    expect([diagnostics, verdict.unchecked]).toEqual([[], []]);
    expect(run(`diff ${file} change.sh`).stdout).toMatch(/MAXUP +50.* 55.*\nNEW_ONE +default +12\nACME +9 +default/);
  });
});

describe.each(SHELLS)('under %s', (shell) => {
  test.each([
    ['refuses NEW_ONE', /The change to NEW_ONE failed/],
    ['ignores NEW_ONE', /The change to NEW_ONE did not reach stune/],
    ['ignores ACME', /The change to ACME did not reach stune/],
    ['empties MAXUP', /Another line of stune was lost/],
    ['build', /The build failed[^]*Before you reboot, mend the cause and run: \/etc\/conf\/bin\/idbuild -B/],
  ])('a tool that fails (%s) leaves everything as it was', (FAULT, message) => {
    const server = prepared();
    const start = server.state();
    expectRefusal(server, server.sh([], { shell, FAULT }), message, start);
    expect(server.kernel()).toBeUndefined();
    expect(server.sh([], { shell }).status).toBe(0);
  });

  test.each([
    ['another server', /This is web02, and the change is for web01/, () => ({ HOST: 'web02' })],
    [
      'a changed value',
      /changed since the snapshot/,
      ({ live }) => writeFileSync(live, BEFORE.replace('50', '05'), 'latin1'),
    ],
    ['an added comment', /changed since the snapshot/, ({ live }) => appendFileSync(live, '\n* note\n')],
    ['a lost stune', /changed since the snapshot/, ({ live }) => rmSync(live)],
    ['a read-only stune', /read-only/, ({ live }) => chmodSync(live, 0o444)],
    ['a link to nothing', /not a plain file/, ({ live }) => (rmSync(live), symlinkSync('gone', live))],
    ['a missing tool', /idbuild cannot be run/, ({ path, builder }) => rmSync(path(builder))],
  ])('%s is refused', (_name, message, spoil) => {
    const server = prepared();
    const [env, start] = [spoil(server), server.state()];
    for (const args of [['check'], []]) expectRefusal(server, server.sh(args, { shell, ...env }), message, start);
  });

  const KINDS = {
    'a symbolic link': ({ live }) => (renameSync(live, `${live}-real`), symlinkSync('stune-real', live)),
    'a file with two names': ({ live }) => linkSync(live, `${live}-real`),
  };
  test.each(Object.keys(KINDS))('a stune that is %s stays one', (kind) => {
    const server = prepared();
    KINDS[kind](server);
    const start = server.state();
    expectRefusal(server, server.sh([], { shell, FAULT: 'build' }), /build failed/, start);
    expect(server.sh([], { shell }).status).toBe(0);
    expect(settingsIn(readFileSync(`${server.live}-real`, 'latin1'))).toEqual(CHANGED);
    expect([server.sh(['undo'], { shell }).status, server.state()]).toEqual([0, start]);
  });

  test('a server with no stune has none after a failure or an undo', () => {
    const server = prepared({ before: null, after: 'MAXUP 55\n' });
    const start = server.state();
    for (const FAULT of ['ignores MAXUP', 'build']) expectRefusal(server, server.sh([], { shell, FAULT }), /./, start);
    expect([server.sh([], { shell }).status, server.stune()]).toEqual([0, 'MAXUP\t55\n']);
    expect([server.sh(['undo'], { shell }).status, server.state()]).toEqual([0, start]);
  });

  test('undo refuses a stune that was changed again, and survives a failed build', () => {
    const server = prepared();
    server.sh([], { shell });
    const changed = server.state();
    expectRefusal(server, server.sh(['undo'], { shell, FAULT: 'build' }), /build failed/, changed);
    expectRefusal(server, server.sh(['undo'], { shell, HOST: 'web02' }), /web02/, changed);
    appendFileSync(server.live, 'ACME 3\n');
    const again = server.state();
    expectRefusal(server, server.sh(['undo'], { shell }), /changed again since/, again);
    expectRefusal(server, server.sh([], { shell }), /changed since/, again);
  });

  /** Makes the build run a command first. */
  function duringBuild(server, command) {
    const build = server.read(server.builder);
    server.install(server.builder, build.replace('\n', `\n${command}\n`));
  }

  test('while a run is at work, every other run refuses', () => {
    const server = prepared();
    const others = `for use in undo check ""; do ${installed(shell)} change.sh $use && exit 0; done 2>others.txt`;
    duringBuild(server, `${others}; exit 1`);
    const start = server.state();
    expectRefusal(server, server.sh([], { shell }), /build failed/, start);
    expect(server.read('others.txt').match(/has not ended/g)).toHaveLength(3);
    expect(server.sh(['undo'], { shell }).stdout).toMatch(/nothing to undo[^]*kernel may still have the change/);
  });

  test.each([[[]], [['undo']]])('an edit during the build fails the run %j, and is not lost', (args) => {
    const server = prepared();
    if (args.length > 0) server.sh([], { shell });
    const before = server.stune();
    duringBuild(server, `echo "ACME 3" >>"${server.live}"`);
    expect(server.sh(args, { shell })).toMatchObject({ status: 1, stderr: expect.stringMatching(/during the build/) });
    expect([server.stune(), readFileSync(`${server.live}.other`, 'latin1')]).toEqual([
      before,
      expect.stringMatching(/ACME 3\n$/),
    ]);
  });

  test('a run that was cut off stops the script for another change too', () => {
    const server = prepared();
    duringBuild(server, 'kill -9 $PPID');
    server.sh([], { shell });
    server.write('change.sh', server.plan.stdout.replace(/^id=.*/m, 'id=00000000'));
    const state = server.state();
    expectRefusal(server, server.sh([], { shell }), /was cut off/, state);
  });

  test('undo refuses a stune that was emptied, and a change that was taken back by hand can be made again', () => {
    const server = prepared();
    server.sh([], { shell });
    writeFileSync(server.live, '');
    const emptied = server.state();
    expectRefusal(server, server.sh(['undo'], { shell }), /changed again since/, emptied);
    writeFileSync(server.live, BEFORE, 'latin1');
    expect([server.sh([], { shell }).status, settingsIn(server.stune())]).toEqual([0, CHANGED]);
  });

  test('names, values and comments stay text', () => {
    const value = "$(touch${IFS}x)`touch${IFS}x`'\\n\\c;|&^*";
    const unixware = prepared({ before: '', after: `* $(touch x)\nROOTFS ${value}\n`, more: 'ROOTFS vxfs\n' });
    expect([unixware.sh([], { shell }).stderr, unixware.stune()]).toEqual(['', `ROOTFS\t${value}\n`]);
    const quoted = `"END  ${value}"`;
    const sco = prepared({
      dialect: 'openserver5',
      before: 'NODE "a"\n',
      after: `NODE ${quoted}\n`,
      flags: ['--force'],
    });
    expect([sco.sh([], { shell }).stderr, sco.stune()]).toEqual(['', `NODE ${quoted}\n`]);
    for (const { read } of [unixware, sco]) expect(() => read('x')).toThrow();
  });

  /** Each program that the script runs counts its call, and does `$ACT` at call `$AT`. */
  function counting(server) {
    const wrapper = (real, name) => `#!/bin/sh
count=1; set -C; until true 2>/dev/null >"$CALLS/$count"; do count=$((count + 1)); done
read -r script <"$CALLS.pid"
if [ "$ACT" = full ]; then
  case ${name} in mv | rm | cmp | touch | ls | dirname) ;; *) [ $count -ge "$AT" ] && { [ -f /dev/stdout ] || [ ${name} = tool ]; } && exit 1 ;; esac
elif [ $count = "$AT" ]; then
  [ "$ACT" = fail ] && exit 1
  kill -s "$ACT" "$script"
  [ "$ACT" = KILL ] && exit 1
fi
exec "${real}" "$@"
`;
    rmSync(server.path('bin/awk'));
    for (const name of ['awk', 'cat', 'cmp', 'mv', 'mkdir', 'ls', 'dirname', 'touch'])
      server.install(`bin/${name}`, wrapper(installed(name === 'awk' ? 'original-awk' : name), name));
    for (const tool of ['a root/etc/conf/bin/idtune', server.builder]) {
      renameSync(server.path(tool), server.path(`${tool}.real`));
      server.install(tool, wrapper(server.path(`${tool}.real`), 'tool'));
    }
    server.write('run.sh', `echo $$ >"$CALLS.pid"; exec ${installed(shell)} change.sh "$@"\n`);
    let CALLS;
    const run = (args, ACT = 'none', at = 0) => {
      // A program that a killed script had started may still be counting, so each run has a folder of its own.
      CALLS = mkdtempSync(server.path('calls-'));
      const result = server.sh(args, { script: 'run.sh', ACT, AT: String(at), CALLS });
      // A comparison that fails looks like an edit during the build, whose text is kept.
      if (/during the build/.test(result.stderr)) rmSync(`${server.live}.other`);
      return result;
    };
    const callsOf = (args) => (run(args), readdirSync(CALLS).length);
    return { run, calls: { apply: callsOf([]), undo: callsOf(['undo']) } };
  }

  const each = (count) => Array.from({ length: count }, (_, index) => index + 1);
  const SIGNALS = ['INT', 'TERM', 'HUP'];

  test.each(['fail', 'signal'])('whichever step is made to %s, the change is whole or not there', (fault) => {
    const server = prepared();
    const { run, calls } = counting(server);
    const start = server.state();
    const act = (at) => (fault === 'fail' ? fault : SIGNALS[at % SIGNALS.length]);
    let failures = 0;
    for (const at of each(calls.apply)) {
      if (run([], act(at), at).status === 0) {
        expect([settingsIn(server.stune()), server.kernel()], `step ${at}`).toEqual([CHANGED, server.stune()]);
        run(['undo']);
      } else failures++;
      expect(server.state(), `step ${at}`).toEqual(start);
    }
    for (const at of each(calls.undo)) {
      run([]);
      const changed = server.state();
      if (run(['undo'], act(at), at).status !== 0) {
        expect(server.state(), `step ${at} of undo`).toEqual(changed);
        failures++;
        run(['undo']);
      }
      expect(server.state(), `step ${at} of undo`).toEqual(start);
    }
    expect(calls.apply).toBeGreaterThan(20);
    expect(failures).toBeGreaterThan(0.7 * (calls.apply + calls.undo));
  });

  test('a disk that is full from any step on leaves stune as it was, or says how to put it back', () => {
    const server = prepared();
    const { run, calls } = counting(server);
    const start = server.state();
    const results = each(calls.apply).map((at) => {
      const { status, stderr } = run([], 'full', at);
      if (status === 0) run(['undo']);
      // Here no block can be written again, which is worse than a real disk: the old text fits where it was.
      if (/could NOT be put back/.test(stderr)) {
        spawnSync('sh', ['-c', `cp '${/cp (.*before) /.exec(stderr)[1]}' '${server.live}'`]);
        run(['undo']);
      }
      expect(server.state(), `step ${at}`).toEqual(start);
      return status === 0 ? 'made' : /could NOT/.test(stderr) ? 'told' : 'restored';
    });
    // Only the one write to the real stune, after the build, can leave it short.
    expect(results.join(' ')).toMatch(/^(?:restored ){20,}(?:told ){1,4}(?:made ?)+$/);
  });

  test('after a power cut at any step, undo brings the old stune back', () => {
    const server = prepared();
    const { run, calls } = counting(server);
    const start = server.state();
    for (const [args, count] of [
      [[], calls.apply],
      [['undo'], calls.undo],
    ])
      for (const at of each(count)) {
        if (args.length > 0) run([]);
        expect(run(args, 'KILL', at).signal).toBe('SIGKILL');
        expect([run(['undo']).stderr, server.state()], `step ${at} of ${args}`).toEqual(['', start]);
      }
  });
});

test('a script that was cut short in the copying does nothing', () => {
  const server = prepared();
  const [start, script] = [server.state(), server.plan.stdout];
  for (let end = script.length - 2; end > 0; end -= end > script.length - 400 ? 7 : 211) {
    server.write('change.sh', script.slice(0, end));
    server.sh(['check']);
    server.sh();
    expect(server.state(), `cut at ${end}`).toEqual(start);
  }
});
