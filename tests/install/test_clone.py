"""What is committed builds, installs and works by itself."""
import os
import shutil
import unittest

from tests.install.installed import InstalledTest
from tests.support import ROOT


@unittest.skipUnless((ROOT / ".git").exists(), "this is no git checkout")
class CloneTest(InstalledTest):
    def test_a_clone_installs_and_is_then_not_needed(self):
        clone, prefix = self.folder / "a clone", self.folder / "prefix"
        self.call("git", "clone", "--depth", "1", ROOT.as_uri(), clone)
        # Without optimisation, which is quicker to compile.
        self.call("cmake", "-S", clone, "-B", clone / "build", "-DCMAKE_BUILD_TYPE=None",
                  "-DBUILD_TESTING=OFF")
        self.call("cmake", "--build", clone / "build", "--parallel", os.cpu_count())
        self.assertEqual(self.call("git", "-C", clone, "status", "--porcelain"), "")
        self.install(prefix, clone / "build")
        shutil.rmtree(clone)
        self.assert_works(prefix)
