/// A loyalty card: a stamp for each loaf, and a free loaf for ten stamps.
pub contract Bakery {
    pub let CardStoragePath: StoragePath
    pub let CardPublicPath: PublicPath
    pub let TillStoragePath: StoragePath

    pub event Redeemed(card: UInt64)
    pub event CardDiscarded(card: UInt64)

    pub resource Stamp {}

    /// What anyone may do with a card.
    pub resource interface CardPublic {
        pub fun add(stamp: @Stamp)
        pub fun count(): Int
    }

    pub resource Card: CardPublic {
        priv var stamps: @[Stamp]

        init() {
            self.stamps <- []
        }

        pub fun add(stamp: @Stamp) {
            self.stamps.append(<-stamp)
        }

        pub fun count(): Int {
            return self.stamps.length
        }

        /// Only for the holder: the public link is restricted to CardPublic.
        pub fun redeem() {
            pre {
                self.count() >= 10: "A free loaf takes ten stamps"
            }
            var spent = 0
            while spent < 10 {
                destroy self.stamps.removeLast()
                spent = spent + 1
            }
            emit Redeemed(card: self.uuid)
        }

        destroy() {
            emit CardDiscarded(card: self.uuid)
            destroy self.stamps
        }
    }

    /// Kept by the baker.
    pub resource Till {
        pub fun makeStamp(): @Stamp {
            return <-create Stamp()
        }
    }

    pub fun createCard(): @Card {
        return <-create Card()
    }

    init() {
        self.CardStoragePath = /storage/bakeryCard
        self.CardPublicPath = /public/bakeryCard
        self.TillStoragePath = /storage/bakeryTill
        self.account.save(<-create Till(), to: self.TillStoragePath)
    }
}
