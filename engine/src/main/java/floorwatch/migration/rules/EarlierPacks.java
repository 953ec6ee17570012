package floorwatch.migration.rules;

import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.provision.TextFile;
import java.util.Set;

/** The rule files that were shipped while bundles were stored whole. No later file need be added. */
final class EarlierPacks {
    /** Of each file's name, a line end and its text. */
    private static final Set<String> HASHES = Set.of("""
            0008a616c374 01142512c298 039e4407b98b 04aaa51dd174 04ef86a14b1d 065864526892 07c16b6a359c 08212edefe58
            0985663c3a62 09d065a3e732 0aaa838b4dcb 0c05e98fd439 0d42c5a8ad26 0f604899dff9 0fe4a93f554b 10eb0c81f929
            11039fb49775 12ec9a99982b 13b12ddee153 14f0a20b46b7 1553a79f688c 1615f6e64f1d 199fa75bb2d0 19de890edded
            1c8248c803c3 1cef38247e68 1dcc8652200b 1e44ef672b16 1ed500b091fa 1f80774fa973 208394a828c1 23b72cd0a41a
            24f18dfcc055 27219d333b87 2854f58968b6 2b22f0e65522 2be6af7966af 2d4bf70db91b 2eb15d5184bb 30eecb9a1db7
            31b9ab940edd 3276be2be0cf 32ee29e1a716 3405ca6d1a84 3a7fc6caf9e9 3b0bcb323432 3d129a095144 3dd5c573ec65
            3dd8a36f1c95 3f3bc66d6a1c 404c3786c75d 408a36994e05 418d3d8aaab7 4489387bf570 44999f5bbb5d 4711b3102c7d
            477245ae27f0 4a5eecc08f3a 4a7f93a01886 4b70c900c22e 4d71951a4002 4d7ffbf65b9c 506e00873c3e 510c3b8a9a0a
            5152f56f9c06 52ea5725123c 534c19ba6edf 538443eb4626 5a58b7bac304 5b3f555a4f0f 5cafe9cdd15f 5de8480929d1
            5e84321189c2 5f11786bd152 60bcf9af6241 611c6b85c8eb 6120604a4f74 6264736a9e2b 63db573d0b56 668dd8333a3d
            67173e7c935c 67a467e4758c 67bb70339931 67c903eebbb3 6de688f8986e 6de77f9b36be 6e085d941233 6e2fed7e7ed2
            6f60f3268c49 7053b0dadc9a 71ecb7009eb7 73aa8bd7ac5a 7431db8b256a 7437cf4027a7 74ebcb9e5406 74ee1583cea8
            758c3186e55c 75a32fe9d6ee 75b6eff7a515 75df3b5562b3 77353079b1f0 77e76272306c 797cea5f160c 799c9ae684d0
            7a530e1c4c08 7efb261c6d17 7fd7f0d1e9d5 804573c385bf 83e23b09e40e 84e05ce42764 850c7e09c1d2 854eb9f9cf20
            862be8babfb0 86597bdca2da 86a6f8b2a57a 87d0b68acbb8 89d7f2abe155 8ad48a06e48b 8b88c20792b0 8cd8fa7f8af8
            8fa52a60d95e 9034131f52fa 90a5b7867e45 9102eedce22e 9199b93cf21a 992cd20b84e4 997b660f0d69 99a8664cf650
            9a7ef03e2622 9c2efd02b0bf 9c3d0dfee0a4 a29a13c7fbaa a4cc8c23fcb0 a567720ef900 a583423629a6 a6e966164a34
            a9c200ffdca0 ac56f8b70ec8 ad475a07c69f ada77742be1a ae245e25cbfc b0091b01eafb b0c2fae28be3 b2adb2fd188a
            b3942f168b06 b4b6ce2a7584 b56d18839b2d b6998be7662d b72de5804eb6 b796d1d7a098 b8d4be8304e2 b9975b650433
            bcb3913264fb beae2b13c94b c0386cf99cc7 c1a2da3d30d7 c264054f7a08 c37b52632458 c47aa41de532 c5104e741b87
            c557c2fb2d1e c5d929e70688 c684a2957f1d c6a4b5581f97 ca07540a3541 ca95e8b722ef caf71a9a866e cdb8b1516157
            ce602e88bc30 cf4a8b8d7684 cfe13e239408 d0dbead481f5 d1f37de45868 d218e666632b d26953ffcd9e d2866ffd5b85
            d4cfe922b305 d4fb62961f15 d83531b85e0d da4567a0c2dd db28a0c9396d db3399cbdfe7 deec79050d25 dfa5e284906e
            e0f1bfe472e1 e1569d92fcc9 e26f7c06df17 e322eddc56e1 e3663c47ca07 e42a39978a84 e43c250a1515 e5133864fea4
            e658a52f371f e829d9b6a78b ea37618cce02 eb6a9f81f459 ebaa3f8e729b ed5443a05138 ed8563eff645 edaa5263b48b
            edab5198fcdb edb929d40d5d ee2b4455d0f3 ef6dc58c8de7 efe724ef2d52 f036eda0bfff f292bed33c16 f326bff5c4be
            f41944234f85 f4d39dde5a85 f54f931e9906 f625cf95ecc4 f7fe29615fa2 f8bf61eaa274 fb0241582a3b fb2896b77790
            fbc34e817368 fc7d2ec92cce ffaf16e1b859
            """.strip().split("\\s+"));

    private EarlierPacks() {}

    static boolean had(TextFile rules) {
        return HASHES.contains(sha256Hex(rules.name() + "\n" + rules.text()).substring(0, 12));
    }
}
