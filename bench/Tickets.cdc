import FungibleToken from 0xf233dcee88fe0abe
import MetadataViews from 0x1d7e57aa55817448
import NonFungibleToken from 0x1d7e57aa55817448

/// Tickets for shows, sold at a box office and torn at the door.
pub contract Tickets: NonFungibleToken {
    pub var totalSupply: UInt64
    access(self) let shows: {UInt32: Show}

    pub let CollectionStoragePath: StoragePath
    pub let CollectionPublicPath: PublicPath
    pub let OfficeStoragePath: StoragePath
    pub let OfficePublicPath: PublicPath

    pub event ContractInitialized()
    pub event Withdraw(id: UInt64, from: Address?)
    pub event Deposit(id: UInt64, to: Address?)
    pub event Announced(show: UInt32, title: String)
    pub event Sold(id: UInt64, show: UInt32, price: UFix64)
    pub event Torn(id: UInt64)
    pub event Discarded(id: UInt64)

    pub struct Show {
        pub let title: String
        pub let poster: String
        pub let seats: UInt32
        pub let performers: [String]
        pub(set) var price: UFix64
        pub var sold: UInt32

        init(title: String, poster: String, seats: UInt32, price: UFix64, performers: [String]) {
            pre {
                title.length > 0: "A show needs a title"
                seats > 0: "A show needs seats"
            }
            self.title = title
            self.poster = poster
            self.seats = seats
            self.performers = performers
            self.price = price
            self.sold = 0
        }

        pub fun isSoldOut(): Bool {
            return self.sold >= self.seats
        }

        access(contract) fun takeSeat(): UInt32 {
            pre {
                !self.isSoldOut(): "The show is sold out"
            }
            self.sold = self.sold + 1
            return self.sold
        }
    }

    pub resource NFT: NonFungibleToken.INFT, MetadataViews.Resolver {
        pub let id: UInt64
        pub let show: UInt32
        pub let seat: UInt32
        pub var isTorn: Bool

        init(show: UInt32, seat: UInt32) {
            Tickets.totalSupply = Tickets.totalSupply + 1
            self.id = Tickets.totalSupply
            self.show = show
            self.seat = seat
            self.isTorn = false
        }

        access(contract) fun tear() {
            self.isTorn = true
            emit Torn(id: self.id)
        }

        pub fun getViews(): [Type] {
            return [
                Type<MetadataViews.Display>(),
                Type<MetadataViews.Serial>(),
                Type<MetadataViews.Editions>(),
                Type<MetadataViews.NFTCollectionData>()
            ]
        }

        pub fun resolveView(_ view: Type): AnyStruct? {
            let show = Tickets.getShow(self.show)!
            switch view {
                case Type<MetadataViews.Display>():
                    return MetadataViews.Display(
                        name: show.title.concat(", seat ").concat(self.seat.toString()),
                        description: self.isTorn ? "A used ticket" : "Admits one",
                        thumbnail: MetadataViews.HTTPFile(url: show.poster)
                    )
                case Type<MetadataViews.Serial>():
                    return MetadataViews.Serial(self.id)
                case Type<MetadataViews.Editions>():
                    let edition = MetadataViews.Edition(
                        name: show.title,
                        number: UInt64(self.seat),
                        max: UInt64(show.seats)
                    )
                    return MetadataViews.Editions([edition])
                case Type<MetadataViews.NFTCollectionData>():
                    return MetadataViews.NFTCollectionData(
                        storagePath: Tickets.CollectionStoragePath,
                        publicPath: Tickets.CollectionPublicPath,
                        providerPath: /private/tickets,
                        publicCollection: Type<&Collection{CollectionPublic}>(),
                        publicLinkedType: Type<&Collection{CollectionPublic, NonFungibleToken.CollectionPublic}>(),
                        providerLinkedType: Type<&Collection{CollectionPublic, NonFungibleToken.Provider}>(),
                        createEmptyCollectionFunction: fun (): @NonFungibleToken.Collection {
                            return <-Tickets.createEmptyCollection()
                        }
                    )
            }
            return nil
        }

        destroy() {
            emit Discarded(id: self.id)
        }
    }

    pub resource interface CollectionPublic {
        pub fun deposit(token: @NonFungibleToken.NFT)
        pub fun getIDs(): [UInt64]
        pub fun borrowTicket(id: UInt64): &NFT?
    }

    pub resource Collection: CollectionPublic, NonFungibleToken.Provider, NonFungibleToken.Receiver,
        NonFungibleToken.CollectionPublic, MetadataViews.ResolverCollection {
        pub var ownedNFTs: @{UInt64: NonFungibleToken.NFT}

        init() {
            self.ownedNFTs <- {}
        }

        pub fun withdraw(withdrawID: UInt64): @NonFungibleToken.NFT {
            let token <- self.ownedNFTs.remove(key: withdrawID) ?? panic("No such ticket")
            emit Withdraw(id: token.id, from: self.owner?.address)
            return <-token
        }

        pub fun deposit(token: @NonFungibleToken.NFT) {
            let ticket <- token as! @NFT
            emit Deposit(id: ticket.id, to: self.owner?.address)
            self.ownedNFTs[ticket.id] <-! ticket
        }

        pub fun getIDs(): [UInt64] {
            return self.ownedNFTs.keys
        }

        pub fun borrowNFT(id: UInt64): &NonFungibleToken.NFT {
            return (&self.ownedNFTs[id] as &NonFungibleToken.NFT?)!
        }

        pub fun borrowTicket(id: UInt64): &NFT? {
            if let token = &self.ownedNFTs[id] as auth &NonFungibleToken.NFT? {
                return token as! &NFT
            }
            return nil
        }

        pub fun borrowViewResolver(id: UInt64): &AnyResource{MetadataViews.Resolver} {
            return self.borrowTicket(id: id)!
        }

        /// Uses a ticket up. Only its holder may.
        pub fun enter(id: UInt64) {
            let ticket = self.borrowTicket(id: id) ?? panic("No such ticket")
            assert(!ticket.isTorn, message: "The ticket has been used")
            ticket.tear()
        }

        pub fun discardUsed() {
            for id in self.getIDs() {
                if self.borrowTicket(id: id)!.isTorn {
                    destroy self.withdraw(withdrawID: id)
                }
            }
        }

        destroy() {
            destroy self.ownedNFTs
        }
    }

    pub resource interface OfficePublic {
        pub fun isOpen(): Bool
        pub fun buy(show: UInt32, payment: @FungibleToken.Vault): @NFT
    }

    pub resource Office: OfficePublic {
        priv var till: Capability<&{FungibleToken.Receiver}>?

        init() {
            self.till = nil
        }

        pub fun isOpen(): Bool {
            return self.till?.check() ?? false
        }

        pub fun buy(show: UInt32, payment: @FungibleToken.Vault): @NFT {
            pre {
                self.isOpen(): "The box office is closed"
                payment.balance == Tickets.getShow(show)?.price: "That is not the price"
            }
            let price = payment.balance
            self.till!.borrow()!.deposit(from: <-payment)
            let ticket <- self.print(show: show)
            emit Sold(id: ticket.id, show: show, price: price)
            return <-ticket
        }

        pub fun open(till: Capability<&{FungibleToken.Receiver}>) {
            self.till = till
        }

        pub fun close() {
            self.till = nil
        }

        pub fun announce(_ show: Show): UInt32 {
            post {
                Tickets.getShowIDs().length == before(Tickets.getShowIDs().length) + 1
            }
            let id = UInt32(Tickets.shows.length)
            Tickets.shows[id] = show
            emit Announced(show: id, title: show.title)
            return id
        }

        pub fun reprice(show id: UInt32, price: UFix64) {
            let show = Tickets.shows[id] ?? panic("No such show")
            show.price = price
            Tickets.shows[id] = show
        }

        pub fun invite(show: UInt32, guests: [Address]) {
            for guest in guests {
                let collection = getAccount(guest)
                    .getCapability<&{NonFungibleToken.CollectionPublic}>(Tickets.CollectionPublicPath)
                    .borrow() ?? panic("A guest has no collection")
                collection.deposit(token: <-self.print(show: show))
            }
        }

        priv fun print(show id: UInt32): @NFT {
            let show = &Tickets.shows[id] as &Show? ?? panic("No such show")
            return <-create NFT(show: id, seat: show.takeSeat())
        }
    }

    pub fun getShow(_ id: UInt32): Show? {
        return self.shows[id]
    }

    pub fun getShowIDs(): [UInt32] {
        return self.shows.keys
    }

    pub fun getPerformers(show id: UInt32): [String] {
        let show = &self.shows[id] as &Show? ?? panic("No such show")
        return show.performers
    }

    pub fun borrowOffice(): &Office{OfficePublic} {
        return self.account.getCapability<&Office{OfficePublic}>(self.OfficePublicPath).borrow()!
    }

    pub fun createEmptyCollection(): @NonFungibleToken.Collection {
        return <-create Collection()
    }

    init() {
        self.totalSupply = 0
        self.shows = {}

        self.CollectionStoragePath = /storage/tickets
        self.CollectionPublicPath = /public/tickets
        self.OfficeStoragePath = /storage/ticketOffice
        self.OfficePublicPath = /public/ticketOffice

        self.account.save(<-create Collection(), to: self.CollectionStoragePath)
        self.account.link<&Collection{CollectionPublic, NonFungibleToken.CollectionPublic}>(
            self.CollectionPublicPath,
            target: self.CollectionStoragePath
        )

        self.account.save(<-create Office(), to: self.OfficeStoragePath)
        self.account.link<&Office{OfficePublic}>(
            self.OfficePublicPath,
            target: self.OfficeStoragePath
        )

        emit ContractInitialized()
    }
}
