CREATE FUNCTION public.content_makers_keep() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
        DECLARE _last record;
        BEGIN
            SELECT * INTO _last FROM "content_makers" AS _saved WHERE _saved.id = NEW.id
                ORDER BY _saved.updated_at DESC LIMIT 1;
            IF FOUND THEN NEW."guild" := coalesce(NEW."guild", _last."guild"); END IF;
            RETURN NEW;
        END $$;
CREATE FUNCTION public.masthead_concatenate(parts tsvector[]) RETURNS tsvector
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE
    AS $$
DECLARE half integer = cardinality(parts) / 2;
BEGIN
    IF cardinality(parts) > 4 THEN
        RETURN masthead_concatenate(parts[1 : half]) || masthead_concatenate(parts[half + 1 : ]);
    END IF;
    RETURN coalesce(parts[1], '') || coalesce(parts[2], '')
        || coalesce(parts[3], '') || coalesce(parts[4], '');
END $$;
CREATE FUNCTION public.masthead_sort_key(value text) RETURNS text
    LANGUAGE sql IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN ('a'::text < 'B'::text) THEN value WHEN (octet_length(value) = length(value)) THEN ((lower("left"(value, 120)) || chr(1)) || value) ELSE (("left"(replace(replace(replace(regexp_replace(NORMALIZE(translate(lower(NORMALIZE("left"(value, 240), NFKC)), 'абвгґдђеєжзѕиіїйјклљмнњопрстћуўфхцчџшщъыьэюяёøłđðħıς'::text, 'ԀԁԂԃԄԅԆԇԈԉԊԋԌԍԎԏԐԑԒԓԔԕԖԗԘԙԚԛԜԝԞԟԠԡԢԣԤԥԦԧԨԩԪԫԇolddhiσ'::text), NFD), '[\u00ad\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u200b-\u200f\ufe00-\ufe0f\ufeff]'::text, ''::text, 'g'::text), 'ß'::text, 'ss'::text), 'æ'::text, 'ae'::text), 'œ'::text, 'oe'::text), 120) || chr(1)) || value) END;
CREATE TABLE public.content_exhibits (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    status text,
    path text,
    title jsonb,
    story jsonb,
    notes text,
    number integer,
    weight double precision,
    price numeric,
    is_fragile boolean,
    made_on date,
    acquired_at timestamp with time zone,
    wing text,
    materials text[] DEFAULT '{}'::text[] NOT NULL,
    extra jsonb,
    maker uuid,
    restorers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    keeper uuid,
    guides uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    photo uuid,
    papers uuid[] DEFAULT '{}'::uuid[] NOT NULL,
    size jsonb,
    loans jsonb,
    panels jsonb,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_exhibits__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_exhibits__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_exhibits__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_makers (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    name text,
    guild text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL,
    email text,
    passport text
);
CREATE TABLE public.content_makers__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_makers__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_makers__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_opening (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    hours text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
CREATE TABLE public.content_rooms (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    code text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
ALTER TABLE ONLY public.content_rooms ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.content_rooms__words (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    locale text NOT NULL,
    translations text[] NOT NULL,
    open_fields text[] NOT NULL,
    open_words tsvector NOT NULL,
    open_parts tsvector[] NOT NULL,
    guarded_fields text[] NOT NULL,
    guarded_words tsvector NOT NULL,
    guarded_parts tsvector[] NOT NULL,
    unspaced jsonb
);
ALTER TABLE ONLY public.content_rooms__words ALTER COLUMN open_words SET STORAGE MAIN;
ALTER TABLE ONLY public.content_rooms__words ALTER COLUMN open_parts SET STORAGE EXTERNAL;
CREATE TABLE public.content_signage (
    id uuid NOT NULL,
    version_id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    created_by uuid,
    deleted_at timestamp with time zone,
    deleted_by uuid,
    tenant text,
    greeting text,
    is_latest boolean NOT NULL,
    is_live boolean NOT NULL
);
ALTER TABLE ONLY public.content_signage ALTER COLUMN tenant SET (n_distinct=1);
CREATE TABLE public.masthead_activity (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    action text NOT NULL,
    actor_id uuid,
    actor_label text,
    tenant text,
    address text,
    request_id text NOT NULL,
    collection text,
    target_id text,
    version_id uuid,
    fields text[] NOT NULL,
    details jsonb
);
ALTER TABLE public.masthead_activity ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_activity_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_api_keys (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    digest bytea NOT NULL,
    name text NOT NULL,
    prefix text NOT NULL,
    roles text[] NOT NULL,
    tenant text,
    created_by uuid,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone,
    last_used_at timestamp with time zone,
    revoked_at timestamp with time zone
);
ALTER TABLE public.masthead_api_keys ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_api_keys_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_assignments (
    user_id uuid NOT NULL,
    tenant text,
    role text NOT NULL,
    is_secondary boolean DEFAULT false NOT NULL
);
ALTER TABLE ONLY public.masthead_assignments REPLICA IDENTITY FULL;
CREATE UNLOGGED TABLE public.masthead_changes (
    transaction bigint NOT NULL,
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text,
    "position" bigint NOT NULL,
    at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    before jsonb,
    after jsonb
);
ALTER TABLE public.masthead_changes ALTER COLUMN "position" ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_changes_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.masthead_claims (
    collection text NOT NULL,
    field text NOT NULL,
    digest bytea NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_file_uses (
    file_id uuid NOT NULL,
    version_id uuid NOT NULL,
    collection text NOT NULL,
    document_id uuid NOT NULL
);
CREATE TABLE public.masthead_files (
    id uuid NOT NULL,
    name text NOT NULL,
    size bigint NOT NULL,
    mime_type text NOT NULL,
    width integer,
    height integer,
    tenant text,
    reserved_for text,
    uploaded_by uuid,
    expires_at timestamp with time zone
);
CREATE TABLE public.masthead_grants (
    revision uuid DEFAULT gen_random_uuid() NOT NULL
);
ALTER TABLE ONLY public.masthead_grants REPLICA IDENTITY FULL;
CREATE TABLE public.masthead_heads (
    collection text NOT NULL,
    id uuid NOT NULL,
    tenant text
);
CREATE TABLE public.masthead_layouts (
    collection text NOT NULL,
    layout jsonb NOT NULL,
    reindex_from uuid
);
CREATE TABLE public.masthead_outside_identities (
    issuer text NOT NULL,
    subject text NOT NULL,
    user_id uuid NOT NULL
);
CREATE TABLE public.masthead_refresh_tokens (
    digest bytea NOT NULL,
    session_id uuid NOT NULL,
    spent_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_revision (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.masthead_roles (
    machine_name text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    description text,
    "position" integer NOT NULL,
    is_default boolean DEFAULT false NOT NULL,
    abilities text[] DEFAULT '{}'::text[] NOT NULL,
    policies jsonb DEFAULT '[]'::jsonb NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_sessions (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    user_id uuid NOT NULL,
    address text,
    user_agent text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    refreshed_at timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.masthead_tenants (
    slug text NOT NULL,
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_throttles (
    key text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    blocked_until timestamp with time zone DEFAULT now() NOT NULL,
    expires_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE public.masthead_users (
    id uuid DEFAULT gen_random_uuid() NOT NULL,
    version_id uuid DEFAULT gen_random_uuid() NOT NULL,
    number bigint NOT NULL,
    email text,
    username text,
    given_name text,
    family_name text,
    preferred_locale text,
    remember_me boolean DEFAULT false NOT NULL,
    attributes jsonb DEFAULT '{}'::jsonb NOT NULL,
    is_staff boolean DEFAULT false NOT NULL,
    is_super_admin boolean DEFAULT false NOT NULL,
    is_enabled boolean DEFAULT true NOT NULL,
    is_email_verified boolean DEFAULT false NOT NULL,
    password_hash text,
    password_set_at timestamp with time zone DEFAULT now() NOT NULL,
    last_sign_in_at timestamp with time zone,
    last_sign_in_address text,
    failed_sign_ins integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL
);
ALTER TABLE public.masthead_users ALTER COLUMN number ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME public.masthead_users_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '0bd906a3-4292-4316-9062-cb241ab9bcf2', '2026-12-24 21:47:32.12434+00', '2026-12-24 21:47:32.12434+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, 'draft', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 12.5, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'efde2aea-ebdd-45a6-bf98-199c5dccad56', '{45315042-7b43-45a5-a5c7-338d59678f32,efde2aea-ebdd-45a6-bf98-199c5dccad56}', '08107f68-27da-439a-b669-a81b404423f7', '{08107f68-27da-439a-b669-a81b404423f7,2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823}', '7a4d3996-d98c-4901-b97e-266d8d58868a', '{90f4fe11-49c5-4b5c-9082-8a351f4a555a}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "dba6b41f-3faf-413b-8002-e46f29686d9c", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "0026de80-bc29-4010-a10b-5736e8e189ea", "since": null, "back_at": null}]', '[{"by": "45315042-7b43-45a5-a5c7-338d59678f32", "id": "d4c9c97e-34f1-4728-83bb-9b87710054b2", "text": "Tempus fugit", "block_type": "quote"}, {"id": "4e1e0204-87d4-43a5-a053-b94cf48758f8", "image": "82ee72ba-0f2c-40ef-9579-7a5cf75776d8", "block_type": "figure"}]', false, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '06c6ac79-97a0-49a9-94be-a684615e8665', '2026-12-24 21:47:32.12434+00', '2026-12-24 21:47:32.188219+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, 'published', 'water-clock', '{"en": "Water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 7, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'efde2aea-ebdd-45a6-bf98-199c5dccad56', '{45315042-7b43-45a5-a5c7-338d59678f32,efde2aea-ebdd-45a6-bf98-199c5dccad56}', '08107f68-27da-439a-b669-a81b404423f7', '{08107f68-27da-439a-b669-a81b404423f7,2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823}', '7a4d3996-d98c-4901-b97e-266d8d58868a', '{90f4fe11-49c5-4b5c-9082-8a351f4a555a}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "dba6b41f-3faf-413b-8002-e46f29686d9c", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "0026de80-bc29-4010-a10b-5736e8e189ea", "since": null, "back_at": null}]', '[{"by": "45315042-7b43-45a5-a5c7-338d59678f32", "id": "d4c9c97e-34f1-4728-83bb-9b87710054b2", "text": "Tempus fugit", "block_type": "quote"}, {"id": "4e1e0204-87d4-43a5-a053-b94cf48758f8", "image": "82ee72ba-0f2c-40ef-9579-7a5cf75776d8", "block_type": "figure"}]', false, true);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '5165c759-b289-417d-9c2a-be4836e1a41f', '2026-12-24 21:47:32.12434+00', '2026-12-24 21:47:32.203806+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, 'draft', 'water-clock', '{"en": "Great water clock", "fr": "Clepsydre"}', '{"en": "It *drips*.\n\nIt''s old."}', 'Leaks on Mondays', 8, 13.25, 1999.90, true, '1721-03-04', '2020-05-06 07:30:00+00', 'east', '{"stained glass",brass}', '{"big": 1152921504606846976, "tags": ["⏳", 1, null]}', 'efde2aea-ebdd-45a6-bf98-199c5dccad56', '{45315042-7b43-45a5-a5c7-338d59678f32,efde2aea-ebdd-45a6-bf98-199c5dccad56}', '08107f68-27da-439a-b669-a81b404423f7', '{08107f68-27da-439a-b669-a81b404423f7,2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823}', '7a4d3996-d98c-4901-b97e-266d8d58868a', '{90f4fe11-49c5-4b5c-9082-8a351f4a555a}', '{"note": {"en": "tall", "fr": "haute"}, "height": "1.20"}', '[{"id": "dba6b41f-3faf-413b-8002-e46f29686d9c", "since": "2021-01-02", "back_at": "2021-02-03T04:05:06+00:00"}, {"id": "0026de80-bc29-4010-a10b-5736e8e189ea", "since": null, "back_at": null}]', '[{"by": "45315042-7b43-45a5-a5c7-338d59678f32", "id": "d4c9c97e-34f1-4728-83bb-9b87710054b2", "text": "Tempus fugit", "block_type": "quote"}, {"id": "4e1e0204-87d4-43a5-a053-b94cf48758f8", "image": "82ee72ba-0f2c-40ef-9579-7a5cf75776d8", "block_type": "figure"}]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('daa4db05-4141-4a2a-8291-7777c39a7513', '436a0d1c-e4f2-4081-9b4a-44d6f81bfd01', '2026-12-24 21:47:32.216719+00', '2026-12-24 21:47:32.225297+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, 'in_review', 'globe', '{"en": "Globe"}', '{}', NULL, 20, NULL, NULL, false, NULL, NULL, 'west', '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', true, false);
INSERT INTO public.content_exhibits (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, status, path, title, story, notes, number, weight, price, is_fragile, made_on, acquired_at, wing, materials, extra, maker, restorers, keeper, guides, photo, papers, size, loans, panels, is_latest, is_live) VALUES ('075e56a8-97ea-4904-9c93-ed6d8e047478', '8fcd3ca2-5ab6-4809-b3d9-775e23ddc139', '2026-12-24 21:47:32.231066+00', '2026-12-24 21:47:32.231066+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', '2026-12-24 21:47:32.2401+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', 'draft', 'vase', '{"en": "Vase"}', '{}', NULL, 30, NULL, NULL, false, NULL, NULL, NULL, '{}', NULL, NULL, '{}', NULL, '{}', NULL, '{}', '{"note": {}, "height": null}', '[]', '[]', false, false);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '06c6ac79-97a0-49a9-94be-a684615e8665', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''clock'':2A ''drips'':4C ''fugit'':10B ''it'':3C,5C ''its'':5C ''old'':7C ''s'':6C ''tall'':8B ''tempus'':9B ''water'':1A', '{"''clock'':2A ''water'':1A","''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '06c6ac79-97a0-49a9-94be-a684615e8665', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''its'':4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '5165c759-b289-417d-9c2a-be4836e1a41f', '', '{fr}', '{title,story,size.note,panels.quote.text}', '''clock'':3A ''drips'':5C ''fugit'':11B ''great'':1A ''it'':4C,6C ''its'':6C ''old'':8C ''s'':7C ''tall'':9B ''tempus'':10B ''water'':2A', '{"''clock'':3A ''great'':1A ''water'':2A","''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''tall'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('d7d87408-d35f-42f6-b516-cc0388fc36ff', '5165c759-b289-417d-9c2a-be4836e1a41f', 'fr', '{fr}', '{title,story,size.note,panels.quote.text}', '''clepsydre'':1A ''drips'':3C ''fugit'':9B ''haute'':7B ''it'':2C,4C ''its'':4C ''old'':6C ''s'':5C ''tempus'':8B', '{''clepsydre'':1A,"''drips'':2C ''it'':1C,3C ''its'':3C ''old'':5C ''s'':4C",''haute'':1B,"''fugit'':2B ''tempus'':1B"}', '{notes}', '''leaks'' ''mondays'' ''on''', '{"''leaks'':1B ''mondays'':3B ''on'':2B"}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('daa4db05-4141-4a2a-8291-7777c39a7513', '436a0d1c-e4f2-4081-9b4a-44d6f81bfd01', '', '{}', '{title}', '''globe'':1A', '{''globe'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_exhibits__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('075e56a8-97ea-4904-9c93-ed6d8e047478', '8fcd3ca2-5ab6-4809-b3d9-775e23ddc139', '', '{}', '{title}', '''vase'':1A', '{''vase'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('efde2aea-ebdd-45a6-bf98-199c5dccad56', '50cd5631-14f6-41ba-ac1e-2a0ade4effca', '2026-12-24 21:47:31.102086+00', '2026-12-24 21:47:31.102086+00', NULL, NULL, NULL, 'Ines', 'Clockmakers', true, true, NULL, NULL);
INSERT INTO public.content_makers (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, name, guild, is_latest, is_live, email, passport) VALUES ('45315042-7b43-45a5-a5c7-338d59678f32', '44f2ea82-a687-4019-81d2-29f1901ec460', '2026-12-24 21:47:32.052297+00', '2026-12-24 21:47:32.052297+00', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, 'Omar', NULL, true, true, 'Omar@Example.com', 'X123');
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('efde2aea-ebdd-45a6-bf98-199c5dccad56', '50cd5631-14f6-41ba-ac1e-2a0ade4effca', '', '{}', '{name}', '''ines'':1A', '{''ines'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_makers__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('45315042-7b43-45a5-a5c7-338d59678f32', '44f2ea82-a687-4019-81d2-29f1901ec460', '', '{}', '{name}', '''omar'':1A', '{''omar'':1A}', '{email,passport}', '''com'' ''example'' ''omar'' ''x123''', '{"''com'':3B ''example'':2B ''omar'':1B",''x123'':1B}', NULL);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'c02882d2-236a-59b5-acbe-8d00412250d2', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'closed', false, false);
INSERT INTO public.content_opening (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, hours, is_latest, is_live) VALUES ('c02882d2-236a-59b5-acbe-8d00412250d2', 'd82cd236-2618-4a33-bcda-ea37c9a47738', '1970-01-01 00:00:00+00', '2026-12-24 21:47:32.324773+00', NULL, NULL, NULL, '9 to 5', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('10f34097-1ff2-456b-8b7f-626833c4a16d', '29accf64-61c2-4d3f-8157-419b072686db', '2026-12-24 21:47:32.256191+00', '2026-12-24 21:47:32.256191+00', NULL, NULL, NULL, 'north', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('933846e5-4b06-4dde-9306-f830e6fcbec6', '4ccd8a97-3478-473c-942f-fafe52231c95', '2026-12-24 21:47:32.30025+00', '2026-12-24 21:47:32.30025+00', NULL, NULL, NULL, 'south', 'A1', true, true);
INSERT INTO public.content_rooms (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, code, is_latest, is_live) VALUES ('415fb61c-85b4-4268-8e09-b2906919d0dd', '93414d3d-8727-4f83-bdf7-2cdf870ccfd1', '2026-12-24 21:47:32.310798+00', '2026-12-24 21:47:32.310798+00', NULL, NULL, NULL, 'north', 'B2', true, true);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('10f34097-1ff2-456b-8b7f-626833c4a16d', '29accf64-61c2-4d3f-8157-419b072686db', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('933846e5-4b06-4dde-9306-f830e6fcbec6', '4ccd8a97-3478-473c-942f-fafe52231c95', '', '{}', '{code}', '''a1'':1A', '{''a1'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_rooms__words (id, version_id, locale, translations, open_fields, open_words, open_parts, guarded_fields, guarded_words, guarded_parts, unspaced) VALUES ('415fb61c-85b4-4268-8e09-b2906919d0dd', '93414d3d-8727-4f83-bdf7-2cdf870ccfd1', '', '{}', '{code}', '''b2'':1A', '{''b2'':1A}', '{}', '', '{}', NULL);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'north', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('b2cc5b52-3eae-52ce-aa64-0a43d580841e', '133d7bba-8559-4234-b907-7ac11ac19d9c', '1970-01-01 00:00:00+00', '2026-12-24 21:47:32.289231+00', NULL, NULL, NULL, 'north', 'Hei', true, true);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '1970-01-01 00:00:00+00', '1970-01-01 00:00:00+00', NULL, NULL, NULL, 'south', NULL, false, false);
INSERT INTO public.content_signage (id, version_id, created_at, updated_at, created_by, deleted_at, deleted_by, tenant, greeting, is_latest, is_live) VALUES ('e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '509d9643-a228-4f10-8629-43259be68b1e', '1970-01-01 00:00:00+00', '2026-12-24 21:47:32.306776+00', NULL, NULL, NULL, 'south', 'Hola', true, true);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (1, '2026-12-24 21:47:31.128551+00', 'document.create', NULL, 'test', NULL, NULL, 'a35ea76b4dec7b8c5ff7ed8d', 'makers', 'efde2aea-ebdd-45a6-bf98-199c5dccad56', '50cd5631-14f6-41ba-ac1e-2a0ade4effca', '{name,guild}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (2, '2026-12-24 21:47:31.686647+00', 'tenant.create', NULL, 'test', 'north', NULL, 'abc29c96d9b22b4b96bf561a', NULL, 'north', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (3, '2026-12-24 21:47:31.690618+00', 'tenant.create', NULL, 'test', 'south', NULL, 'd6d7bd73dcd99abd70f2ebf5', NULL, 'south', NULL, '{slug,name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (4, '2026-12-24 21:47:31.697815+00', 'role.create', NULL, 'test', NULL, NULL, '5380496f4b4232fc7433d131', NULL, 'guard', NULL, '{machine_name,name,description}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (5, '2026-12-24 21:47:31.703331+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '62ee4fa2cf316d4ce13517c7', NULL, 'guard', NULL, '{abilities}', '{"added": ["collections.rooms.*", "globals.signage.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (6, '2026-12-24 21:47:31.708384+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '016d51f3e10c32a1dd2d5632', NULL, 'guard', NULL, '{policies}', '{"added": ["deny collections.rooms.read"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (7, '2026-12-24 21:47:31.7142+00', 'role.create', NULL, 'test', NULL, NULL, '7917a1a36160fcfc5539a188', NULL, 'keeper', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (8, '2026-12-24 21:47:31.719087+00', 'role.setAbilities', NULL, 'test', NULL, NULL, '1e9027f2522c1a104ccbb856', NULL, 'keeper', NULL, '{abilities}', '{"added": ["collections.exhibits.readDrafts"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (9, '2026-12-24 21:47:31.759781+00', 'role.setPolicies', NULL, 'test', NULL, NULL, '7f1f45d65ea29d0475d7fd22', NULL, 'keeper', NULL, '{policies}', '{"added": ["allow collections.exhibits.update"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (10, '2026-12-24 21:47:31.846446+00', 'user.create', NULL, 'test', NULL, NULL, '16fe438ca1a39831e20f0c6a', NULL, '77461388-f702-42f6-a2fe-040c1d957d58', NULL, '{email,is_staff,password,is_super_admin}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (11, '2026-12-24 21:47:31.895158+00', 'user.create', NULL, 'test', NULL, NULL, '1e77fb0818d0365af14629d9', NULL, '931fda72-7793-4bc6-8fce-d06afa4eaab4', NULL, '{email,is_staff,password,is_enabled}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (12, '2026-12-24 21:47:31.936532+00', 'user.create', NULL, 'test', NULL, NULL, '8ebac5035a57f77261e6ff2f', NULL, '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, '{email,is_staff,password,given_name,roles}', '{"roles": ["curator"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (13, '2026-12-24 21:47:31.98144+00', 'user.create', NULL, 'test', NULL, NULL, 'a739cad8bc840f2aa58f90ac', NULL, '08107f68-27da-439a-b669-a81b404423f7', NULL, '{email,is_staff,password,attributes,roles}', '{"roles": ["keeper"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (14, '2026-12-24 21:47:31.988509+00', 'user.setRoles', NULL, 'test', 'north', NULL, '278f4c4e8101d15c3fef1f03', NULL, '08107f68-27da-439a-b669-a81b404423f7', NULL, '{roles}', '{"added": ["guard"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (15, '2026-12-24 21:47:31.992236+00', 'role.create', NULL, 'test', NULL, NULL, '8a5e2623fa6758219ce0cfae', NULL, 'guest', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (16, '2026-12-24 21:47:31.99755+00', 'role.create', NULL, 'test', NULL, NULL, 'b78353302b86dbfb65bdc323', NULL, 'host', NULL, '{machine_name}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (17, '2026-12-24 21:47:32.001871+00', 'role.setAbilities', NULL, 'test', NULL, NULL, 'fe98b4a308f849c507e26f2b', NULL, 'host', NULL, '{abilities}', '{"added": ["tenant.members.*"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (18, '2026-12-24 21:47:32.007935+00', 'apiKey.create', NULL, 'test', 'south', NULL, '6bd222d412ffb0f062f8db32', NULL, '566d2afc-cee7-4cec-a453-e8c1b6576668', NULL, '{}', '{"roles": ["host"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (19, '2026-12-24 21:47:32.033501+00', 'user.setRoles', '566d2afc-cee7-4cec-a453-e8c1b6576668', 'key:Reception', 'south', '127.0.0.1', 'b87dbfad2575bce4e9f82930', NULL, '08107f68-27da-439a-b669-a81b404423f7', NULL, '{roles}', '{"added": ["guest"], "removed": []}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (20, '2026-12-24 21:47:32.07485+00', 'document.create', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '454e17114f226a1f5a304ab8', 'makers', '45315042-7b43-45a5-a5c7-338d59678f32', '44f2ea82-a687-4019-81d2-29f1901ec460', '{name,email,passport}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (21, '2026-12-24 21:47:32.093768+00', 'file.upload', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '52c7d586bad4538a571d7458', 'exhibits', '7a4d3996-d98c-4901-b97e-266d8d58868a', NULL, '{photo}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (22, '2026-12-24 21:47:32.103165+00', 'file.upload', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, 'ec5cd4478d8e91d8878414f2', 'exhibits', '90f4fe11-49c5-4b5c-9082-8a351f4a555a', NULL, '{papers}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (23, '2026-12-24 21:47:32.109493+00', 'file.upload', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '4a5854d85febd435d55d481f', 'exhibits', '82ee72ba-0f2c-40ef-9579-7a5cf75776d8', NULL, '{panels.figure.image}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (24, '2026-12-24 21:47:32.156912+00', 'document.create', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '20d9166fc3e6e277336a460c', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff', '0bd906a3-4292-4316-9062-cb241ab9bcf2', '{title,story,notes,number,weight,price,is_fragile,made_on,acquired_at,wing,materials,extra,maker,restorers,keeper,guides,photo,papers,size,loans,panels}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (25, '2026-12-24 21:47:32.17991+00', 'document.update', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '0773c1eda8e3974de8fda0b0', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff', '06c6ac79-97a0-49a9-94be-a684615e8665', '{weight}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (26, '2026-12-24 21:47:32.196142+00', 'document.changeStatus', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '95ca515cde1ea18786c4e9b6', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff', '06c6ac79-97a0-49a9-94be-a684615e8665', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (27, '2026-12-24 21:47:32.211036+00', 'document.update', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '91c8642395b044a3372f7d7d', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff', '5165c759-b289-417d-9c2a-be4836e1a41f', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (28, '2026-12-24 21:47:32.221338+00', 'document.create', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, 'cdcca5e018a8c6c47d673953', 'exhibits', 'daa4db05-4141-4a2a-8291-7777c39a7513', '436a0d1c-e4f2-4081-9b4a-44d6f81bfd01', '{title,number,wing}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (29, '2026-12-24 21:47:32.228492+00', 'document.changeStatus', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, 'e48008132fb71a52728198d8', 'exhibits', 'daa4db05-4141-4a2a-8291-7777c39a7513', '436a0d1c-e4f2-4081-9b4a-44d6f81bfd01', '{status}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (30, '2026-12-24 21:47:32.235775+00', 'document.create', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, 'a63bf33086436ab6d5cbaea9', 'exhibits', '075e56a8-97ea-4904-9c93-ed6d8e047478', '8fcd3ca2-5ab6-4809-b3d9-775e23ddc139', '{title,number}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (31, '2026-12-24 21:47:32.245042+00', 'document.delete', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, 'ea34dcec201ba6dba1a10c90', 'exhibits', '075e56a8-97ea-4904-9c93-ed6d8e047478', '8fcd3ca2-5ab6-4809-b3d9-775e23ddc139', '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (32, '2026-12-24 21:47:32.272267+00', 'document.create', NULL, 'seed', 'north', NULL, '4c7e2a5cec9f055f168a489f', 'rooms', '10f34097-1ff2-456b-8b7f-626833c4a16d', '29accf64-61c2-4d3f-8157-419b072686db', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (33, '2026-12-24 21:47:32.298394+00', 'document.update', NULL, 'seed', 'north', NULL, 'bf543fe2d2cc2df03b9531a2', 'signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', '133d7bba-8559-4234-b907-7ac11ac19d9c', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (34, '2026-12-24 21:47:32.303278+00', 'document.create', NULL, 'seed', 'south', NULL, '98437c1f8a1e7a02dd71e106', 'rooms', '933846e5-4b06-4dde-9306-f830e6fcbec6', '4ccd8a97-3478-473c-942f-fafe52231c95', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (35, '2026-12-24 21:47:32.309346+00', 'document.update', NULL, 'seed', 'south', NULL, '69b9265af25971a7eb838844', 'signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', '509d9643-a228-4f10-8629-43259be68b1e', '{greeting}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (36, '2026-12-24 21:47:32.313606+00', 'document.create', NULL, 'seed', 'north', NULL, 'b3c958bb0b71fd82637c53bf', 'rooms', '415fb61c-85b4-4268-8e09-b2906919d0dd', '93414d3d-8727-4f83-bdf7-2cdf870ccfd1', '{code}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (37, '2026-12-24 21:47:32.334375+00', 'document.update', NULL, 'seed', NULL, NULL, '10d2c34c7cacb484f8da6e78', 'opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', 'd82cd236-2618-4a33-bcda-ea37c9a47738', '{hours}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (38, '2026-12-24 21:47:32.336579+00', 'action.call', NULL, NULL, NULL, NULL, 'd611d5dc34fb0d38eb04c7eb', NULL, 'book_tour', NULL, '{}', '{"input": {"card": "[redacted]", "seats": 2}, "outcome": "OK", "durationMs": 0.4}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (39, '2026-12-24 21:47:32.340723+00', 'apiKey.create', NULL, 'test', 'south', NULL, 'b59425f4e3c06100490a57cc', NULL, 'f6091f4f-7a0b-4351-963e-0cf25bc78228', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (40, '2026-12-24 21:47:32.343781+00', 'apiKey.create', NULL, 'test', NULL, NULL, 'fc37eac439646d708f45821f', NULL, '0ea24119-3388-4dba-a1ee-02316634163d', NULL, '{}', '{"roles": ["guard"]}');
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (41, '2026-12-24 21:47:32.34756+00', 'apiKey.revoke', NULL, 'test', NULL, NULL, '3d9397b5e22dc1e1399e0446', NULL, '0ea24119-3388-4dba-a1ee-02316634163d', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (42, '2026-12-24 21:47:32.401+00', 'session.signIn', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, NULL, '8d6a538392d1a12f98622afd', NULL, '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, '{}', NULL);
INSERT INTO public.masthead_activity (id, at, action, actor_id, actor_label, tenant, address, request_id, collection, target_id, version_id, fields, details) VALUES (43, '2026-12-24 21:47:32.422413+00', 'user.signUp', '8099c9a5-414f-4c2f-a971-e0588e97c82e', NULL, NULL, '127.0.0.1', '3c0efb09c7b0541f07a7574b', NULL, '8099c9a5-414f-4c2f-a971-e0588e97c82e', NULL, '{}', '{"issuer": "https://id.example"}');
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('566d2afc-cee7-4cec-a453-e8c1b6576668', 1, '\xee1f8ce5152c59e4eadf81c50b5e65a439c36c280b5ba2f5d1102be5f43dcf60', 'Reception', 'mhk_Sj6Ivc', '{host}', 'south', NULL, '2026-12-24 21:47:32.002849+00', NULL, '2026-12-24 21:47:32.010408+00', NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('f6091f4f-7a0b-4351-963e-0cf25bc78228', 2, '\x14d6c301060f5e5d2841a6612ae3500ad3c73b261b264f797ff13b1829cd1f27', 'Doors', 'mhk_iRKvx-', '{guard}', 'south', NULL, '2026-12-24 21:47:32.337048+00', NULL, NULL, NULL);
INSERT INTO public.masthead_api_keys (id, number, digest, name, prefix, roles, tenant, created_by, created_at, expires_at, last_used_at, revoked_at) VALUES ('0ea24119-3388-4dba-a1ee-02316634163d', 3, '\x56416b0cacced6d8b0d6bc7b453ea7a8c363c900dfe43a48b949dde88966c44d', 'Old doors', 'mhk__wd7tz', '{guard}', NULL, NULL, '2026-12-24 21:47:32.341519+00', NULL, NULL, '2026-12-24 21:47:32.344277+00');
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, 'curator', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('08107f68-27da-439a-b669-a81b404423f7', NULL, 'keeper', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('08107f68-27da-439a-b669-a81b404423f7', 'north', 'guard', false);
INSERT INTO public.masthead_assignments (user_id, tenant, role, is_secondary) VALUES ('08107f68-27da-439a-b669-a81b404423f7', 'south', 'guest', true);
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('makers', 'email', '\x852002ceae701d3424c96cbb3e5435d3d1c54e8eedf585b6afc659deda317a7e', '45315042-7b43-45a5-a5c7-338d59678f32');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\xe323c4391350799c2543ea920c4260aada42ccbfbdf46ab3b73a158184a41ba1', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x9e491d81337cc8f636636916904e1c7b260b91263e269bebc6dd7d381a867ae4', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'price', '\x0775a579552c28c73deb42339bd47231d9f8618a57ab1016b0cd90b19431e2d1', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x279c542d29ffdfd67e63d1d2a0114b586f33b0a63c9fcd9ed33d8e0cb7a090bb', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x59c5a6b602ebfb8c4bf8c2bb9844125c460566204777dd10ef8e5b23f306044a', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x298f83743583107c071244bd5de19f40ad02e076326cc81575cde6b7d5aba9e4', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\xb6d8d431e3b37bb146ce05e2635516f891c37795a22beab57cd3ffe5f4845425', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'path', '\x87dd6d4caa581346f4ef1af888a5642828cb0b5679a8a3304dd9f7b292a56741', 'daa4db05-4141-4a2a-8291-7777c39a7513');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'number', '\x195ad62d1eadc165771cc4a36516cf26227acec1ae811fcd823c31b09a860be9', 'daa4db05-4141-4a2a-8291-7777c39a7513');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('exhibits', 'title', '\x26f79b05ff4e381dedead3f175810c942495506da2eb5e4e08a886c40b170a70', 'daa4db05-4141-4a2a-8291-7777c39a7513');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x6af9153ab6948ba578aa5cc523b906535bdab657217e4845e8ea8f931915420f', '10f34097-1ff2-456b-8b7f-626833c4a16d');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\xdf5e63b0e60e76b029e0f4a8a8db4f2c8210c998eea5032ccdbc73a520487931', '933846e5-4b06-4dde-9306-f830e6fcbec6');
INSERT INTO public.masthead_claims (collection, field, digest, document_id) VALUES ('rooms', 'code', '\x039bab6d8c1aba254ffbd575c0d82c06699e851783ab45d77578028acc498b0c', '415fb61c-85b4-4268-8e09-b2906919d0dd');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7a4d3996-d98c-4901-b97e-266d8d58868a', '0bd906a3-4292-4316-9062-cb241ab9bcf2', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('90f4fe11-49c5-4b5c-9082-8a351f4a555a', '0bd906a3-4292-4316-9062-cb241ab9bcf2', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('82ee72ba-0f2c-40ef-9579-7a5cf75776d8', '0bd906a3-4292-4316-9062-cb241ab9bcf2', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7a4d3996-d98c-4901-b97e-266d8d58868a', '06c6ac79-97a0-49a9-94be-a684615e8665', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('90f4fe11-49c5-4b5c-9082-8a351f4a555a', '06c6ac79-97a0-49a9-94be-a684615e8665', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('82ee72ba-0f2c-40ef-9579-7a5cf75776d8', '06c6ac79-97a0-49a9-94be-a684615e8665', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('7a4d3996-d98c-4901-b97e-266d8d58868a', '5165c759-b289-417d-9c2a-be4836e1a41f', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('90f4fe11-49c5-4b5c-9082-8a351f4a555a', '5165c759-b289-417d-9c2a-be4836e1a41f', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_file_uses (file_id, version_id, collection, document_id) VALUES ('82ee72ba-0f2c-40ef-9579-7a5cf75776d8', '5165c759-b289-417d-9c2a-be4836e1a41f', 'exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff');
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('7a4d3996-d98c-4901-b97e-266d8d58868a', 'clock.png', 68, 'image/png', 2, 1, NULL, NULL, '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('90f4fe11-49c5-4b5c-9082-8a351f4a555a', 'deed.txt', 13, 'text/plain', NULL, NULL, NULL, NULL, '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL);
INSERT INTO public.masthead_files (id, name, size, mime_type, width, height, tenant, reserved_for, uploaded_by, expires_at) VALUES ('82ee72ba-0f2c-40ef-9579-7a5cf75776d8', 'f.png', 68, 'image/png', 2, 1, NULL, NULL, '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL);
INSERT INTO public.masthead_grants (revision) VALUES ('35fb8d85-38fe-42e1-b717-240cb8362856');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', 'efde2aea-ebdd-45a6-bf98-199c5dccad56', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('makers', '45315042-7b43-45a5-a5c7-338d59678f32', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'd7d87408-d35f-42f6-b516-cc0388fc36ff', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', 'daa4db05-4141-4a2a-8291-7777c39a7513', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('exhibits', '075e56a8-97ea-4904-9c93-ed6d8e047478', NULL);
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '10f34097-1ff2-456b-8b7f-626833c4a16d', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'b2cc5b52-3eae-52ce-aa64-0a43d580841e', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '933846e5-4b06-4dde-9306-f830e6fcbec6', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('signage', 'e2c1c5b0-86b5-5c62-92a0-d0a082b47424', 'south');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('rooms', '415fb61c-85b4-4268-8e09-b2906919d0dd', 'north');
INSERT INTO public.masthead_heads (collection, id, tenant) VALUES ('opening', 'c02882d2-236a-59b5-acbe-8d00412250d2', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('opening', '{"name": "opening", "fields": [{"kind": "Text", "name": "hours", "column_type": "TEXT"}], "indexes": ["content_opening_225872b5dd5f", "content_opening_38b466750a39", "content_opening_3e7db181a2a0", "content_opening_6b3547db3e40", "content_opening_c111b994b8b5", "content_opening_c90bfcedcf27"], "is_global": true}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('signage', '{"name": "signage", "fields": [{"kind": "Text", "name": "greeting", "column_type": "TEXT"}], "indexes": ["content_signage_2b2e185697a0", "content_signage_42e85012fde3", "content_signage_570a9d69fe9e", "content_signage_8e50cf3000a6", "content_signage_91270a9739dd", "content_signage_95ba6694a838"], "is_global": true, "is_tenant_scoped": true}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('exhibits', '{"name": "exhibits", "fields": [{"kind": "Text", "name": "path", "is_unique": true, "is_indexed": true, "column_type": "TEXT", "is_required": true}, {"kind": "Text", "name": "title", "locales": ["en", "fr"], "is_unique": true, "is_indexed": true, "column_type": "JSONB", "is_required": true}, {"kind": "RichText", "name": "story", "locales": ["en", "fr"], "column_type": "JSONB"}, {"kind": "Text", "name": "notes", "column_type": "TEXT"}, {"kind": "Integer", "name": "number", "is_unique": true, "is_indexed": true, "column_type": "INTEGER"}, {"kind": "Float", "name": "weight", "column_type": "DOUBLE PRECISION"}, {"kind": "Decimal", "name": "price", "is_unique": true, "is_indexed": true, "column_type": "NUMERIC"}, {"kind": "Boolean", "name": "is_fragile", "column_type": "BOOLEAN"}, {"kind": "Date", "name": "made_on", "column_type": "DATE"}, {"kind": "DateTime", "name": "acquired_at", "column_type": "TIMESTAMP WITH TIME ZONE"}, {"kind": "Select", "name": "wing", "options": ["east", "west"], "is_indexed": true, "column_type": "TEXT"}, {"kind": "Select", "name": "materials", "is_list": true, "options": ["brass", "oak", "stained glass"], "column_type": "TEXT[]"}, {"kind": "Json", "name": "extra", "column_type": "JSONB"}, {"kind": "Relation", "name": "maker", "target": "makers", "column_type": "UUID"}, {"kind": "Relation", "name": "restorers", "target": "makers", "is_list": true, "column_type": "UUID[]"}, {"kind": "User", "name": "keeper", "column_type": "UUID"}, {"kind": "User", "name": "guides", "is_list": true, "column_type": "UUID[]"}, {"kind": "File", "name": "photo", "column_type": "UUID"}, {"kind": "File", "name": "papers", "is_list": true, "column_type": "UUID[]"}, {"kind": "Group", "name": "size", "children": [{"kind": "Decimal", "name": "height"}, {"kind": "Text", "name": "note", "locales": ["en", "fr"]}], "column_type": "JSONB"}, {"kind": "Array", "name": "loans", "is_list": true, "children": [{"kind": "Date", "name": "since"}, {"kind": "DateTime", "name": "back_at"}], "column_type": "JSONB"}, {"kind": "Blocks", "name": "panels", "is_list": true, "children": [{"kind": "Block", "name": "quote", "children": [{"kind": "Text", "name": "text"}, {"kind": "Relation", "name": "by", "target": "makers"}]}, {"kind": "Block", "name": "figure", "children": [{"kind": "File", "name": "image"}]}], "column_type": "JSONB"}], "search": {"title": "title", "fields": ["notes", "panels.quote.text", "size.note", "story", "title"], "analysis_version": 1}, "indexes": ["content_exhibits_04c2b372bf69", "content_exhibits_07151dbe0cca", "content_exhibits_0c9e10850805", "content_exhibits_0e817b06fc0b", "content_exhibits_15534e3630d1", "content_exhibits_24d8e691835c", "content_exhibits_3283b2a4d0c3", "content_exhibits_5028b70f8d55", "content_exhibits_6704c18d86e6", "content_exhibits_6728b0abb894", "content_exhibits_7a6a1bab56a5", "content_exhibits_7a80627acf7e", "content_exhibits_7ca22af9cc06", "content_exhibits_876d526bd859", "content_exhibits_87f81d3e9c93", "content_exhibits_b5db87bf4348", "content_exhibits_ca0790832a13", "content_exhibits_d1fd4da8bd0c", "content_exhibits_de38c89541aa", "content_exhibits_e79089fe19c4", "content_exhibits_ebdbbf57b22a", "content_exhibits_fdd7c3c39370"], "statuses": ["draft", "in_review", "published", "archived"]}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('rooms', '{"name": "rooms", "fields": [{"kind": "Text", "name": "code", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}], "search": {"title": "code", "fields": ["code"], "analysis_version": 1}, "indexes": ["content_rooms_0f6e6d82bbf9", "content_rooms_189e543ec845", "content_rooms_2848ac5eca8e", "content_rooms_384c999229cf", "content_rooms_8fdccc87f953", "content_rooms_9739139fea43", "content_rooms_cb1280e65d71", "content_rooms_ee5d0e11099b"], "is_tenant_scoped": true}', NULL);
INSERT INTO public.masthead_layouts (collection, layout, reindex_from) VALUES ('makers', '{"name": "makers", "fields": [{"kind": "Text", "name": "guild", "is_removed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "name", "is_indexed": true, "column_type": "TEXT", "former_name": "called", "is_required": true}, {"kind": "Email", "name": "email", "is_unique": true, "is_indexed": true, "column_type": "TEXT"}, {"kind": "Text", "name": "passport", "column_type": "TEXT"}], "search": {"title": "name", "fields": ["email", "name", "passport"], "analysis_version": 1}, "indexes": ["content_makers_0c35982b2bac", "content_makers_362c0dca625a", "content_makers_5212e04df108", "content_makers_79032391fbaa", "content_makers_9e8cc3ed43f9", "content_makers_9f762bd5de3b", "content_makers_a5346a77f902", "content_makers_d1ffc05577ae", "content_makers_d9fd3f45eb73", "content_makers_dd4b3f43e7a5"]}', NULL);
INSERT INTO public.masthead_outside_identities (issuer, subject, user_id) VALUES ('https://id.example', '42', '8099c9a5-414f-4c2f-a971-e0588e97c82e');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x91c73fced4ad42bb61c4ef9edea8bae8a898311664e1bf4d5e11ea186e3768c1', 'b20167ef-3eed-4f11-85a4-8031f8c7940d', '2026-12-24 21:47:32.413457+00', '2126-11-30 21:47:32.395729+00');
INSERT INTO public.masthead_refresh_tokens (digest, session_id, spent_at, expires_at) VALUES ('\x16414a07346da241a6354d3465b9d03dd0fdf25efe735c2ad7e2cc6e146ce875', 'b20167ef-3eed-4f11-85a4-8031f8c7940d', NULL, '2126-11-30 21:47:32.409495+00');
INSERT INTO public.masthead_revision (version_num) VALUES ('0002');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('PUBLIC', '9b4edf99-c5f0-4abe-9dac-c677dea80ca9', 'b6e9be9d-489f-462d-9994-94bb1eb61c54', 'Public', 'Everyone, signed in or not.', 0, false, '{}', '[]', '2026-12-24 21:47:30.952766+00', '2026-12-24 21:47:30.952766+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('AUTHENTICATED', 'ddf9a1e5-9322-4279-85d1-c28b8527c98d', '509d63bc-5372-4f01-9cda-c8586aaaabec', 'Authenticated', 'Everyone who is signed in.', 1, false, '{}', '[]', '2026-12-24 21:47:30.952766+00', '2026-12-24 21:47:30.952766+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guard', 'ca693e65-7777-457a-8096-7b9adf6a45d4', '00793bae-2375-487e-a4b7-90f3bf0bf68a', 'Guard', 'Watches the rooms.', 2, false, '{collections.rooms.*,globals.signage.read}', '[{"where": {"code": "B2"}, "effect": "deny", "ability": "collections.rooms.read"}]', '2026-12-24 21:47:31.691169+00', '2026-12-24 21:47:31.704258+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('keeper', 'd7c347fd-49ad-4895-b602-d338bd052b89', '8dd548a1-5606-46c1-9933-30e01850587a', 'keeper', NULL, 3, false, '{collections.exhibits.readDrafts}', '[{"where": "data.wing == auth.attrs.wing", "effect": "allow", "ability": "collections.exhibits.update"}]', '2026-12-24 21:47:31.709381+00', '2026-12-24 21:47:31.72044+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('guest', 'bb202d29-a8e8-458d-b9d9-054ac2dec57d', 'c3a0427d-7b7a-4c65-b840-12641df057da', 'guest', NULL, 4, false, '{}', '[]', '2026-12-24 21:47:31.989085+00', '2026-12-24 21:47:31.989085+00');
INSERT INTO public.masthead_roles (machine_name, id, version_id, name, description, "position", is_default, abilities, policies, created_at, updated_at) VALUES ('host', '01d57d0a-2955-4c7e-a1fc-8db1584cc753', '915f6cfd-ab43-4b0d-84c0-4d47d221b39d', 'host', NULL, 5, false, '{tenant.members.*}', '[]', '2026-12-24 21:47:31.99356+00', '2026-12-24 21:47:31.998575+00');
INSERT INTO public.masthead_sessions (id, user_id, address, user_agent, created_at, refreshed_at, expires_at) VALUES ('b20167ef-3eed-4f11-85a4-8031f8c7940d', '2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', NULL, NULL, '2026-12-24 21:47:32.395729+00', '2026-12-24 21:47:32.409495+00', '2126-11-30 21:47:32.409495+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('north', '7accff18-b627-4438-974f-93367682333f', 'North House', '2026-12-24 21:47:31.677472+00', '2026-12-24 21:47:31.677472+00');
INSERT INTO public.masthead_tenants (slug, id, name, created_at, updated_at) VALUES ('south', '0e307314-8755-4665-bdce-215bd5b4a320', 'South House', '2026-12-24 21:47:31.687548+00', '2026-12-24 21:47:31.687548+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('77461388-f702-42f6-a2fe-040c1d957d58', '47797ca1-1afc-4685-85f7-6d1869d6e492', 1, 'root@example.com', NULL, NULL, NULL, NULL, false, '{}', true, true, true, false, '$argon2id$v=19$m=19456,t=2,p=1$MXu6ZGZTY27VeOLu5CrU+A$86MChmUxO2iNn0qSp0BMPWN1t6YM9SQz1F1XOT+VPUQ', '2026-12-24 21:47:31.83858+00', NULL, NULL, 0, '2026-12-24 21:47:31.83858+00', '2026-12-24 21:47:31.83858+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('931fda72-7793-4bc6-8fce-d06afa4eaab4', 'b6743fc6-7415-4a2e-8a32-3ae750fe0b9f', 2, 'gone@example.com', NULL, NULL, NULL, NULL, false, '{}', true, false, false, false, '$argon2id$v=19$m=19456,t=2,p=1$6+XWLvVL3NUTe9TEWo/R2A$/yQOA6k0/x8w6hT63mmYeRrxIdbC4F+sON+k7G086FM', '2026-12-24 21:47:31.890655+00', NULL, NULL, 0, '2026-12-24 21:47:31.890655+00', '2026-12-24 21:47:31.890655+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('08107f68-27da-439a-b669-a81b404423f7', 'a6c7b328-d40a-4895-9151-1730850cf872', 4, 'bo@example.com', NULL, NULL, NULL, NULL, false, '{"wing": "east"}', false, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$8kcVAwRzk9inqmcuR1mRYw$nodMC8WbO6B8NtRKlPttZwsifiZn653qpYpKL6K9U/w', '2026-12-24 21:47:31.974519+00', NULL, NULL, 0, '2026-12-24 21:47:31.974519+00', '2026-12-24 21:47:31.982154+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('2f48c0e2-5cac-4b2c-ab3e-f3e6aaa17823', 'b7f10519-eca7-4966-abd1-de9048ed1448', 3, 'ada@example.com', NULL, 'Ada', NULL, NULL, false, '{}', true, false, true, false, '$argon2id$v=19$m=19456,t=2,p=1$KKylsadiB+f1WwvGVw5HSA$CZQc31qIAurgcFV2YZ/wun3gzrtXu5markD4MTk5IwI', '2026-12-24 21:47:31.929827+00', '2026-12-24 21:47:32.395729+00', NULL, 0, '2026-12-24 21:47:31.929827+00', '2026-12-24 21:47:31.929827+00');
INSERT INTO public.masthead_users (id, version_id, number, email, username, given_name, family_name, preferred_locale, remember_me, attributes, is_staff, is_super_admin, is_enabled, is_email_verified, password_hash, password_set_at, last_sign_in_at, last_sign_in_address, failed_sign_ins, created_at, updated_at) VALUES ('8099c9a5-414f-4c2f-a971-e0588e97c82e', '12df4c49-ef53-417d-ae48-e620cf0c73a7', 5, NULL, NULL, NULL, NULL, NULL, false, '{}', false, false, true, false, NULL, '2026-12-24 21:47:32.41844+00', '2026-12-24 21:47:32.41844+00', '127.0.0.1', 0, '2026-12-24 21:47:32.41844+00', '2026-12-24 21:47:32.41844+00');
SELECT pg_catalog.setval('public.masthead_activity_id_seq', 43, true);
SELECT pg_catalog.setval('public.masthead_api_keys_number_seq', 3, true);
SELECT pg_catalog.setval('public.masthead_users_number_seq', 5, true);
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_exhibits
    ADD CONSTRAINT content_exhibits_ebc83cadc742 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers
    ADD CONSTRAINT content_makers_3be5b7941764 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_opening
    ADD CONSTRAINT content_opening_3ddd4461ed53 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms
    ADD CONSTRAINT content_rooms_18bd1dd7dd41 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_pkey PRIMARY KEY (id, version_id, locale);
ALTER TABLE ONLY public.content_signage
    ADD CONSTRAINT content_signage_c75c329304a8 PRIMARY KEY (id, version_id);
ALTER TABLE ONLY public.masthead_activity
    ADD CONSTRAINT masthead_activity_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_digest_key UNIQUE (digest);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_tenant_role_key UNIQUE NULLS NOT DISTINCT (user_id, tenant, role);
ALTER TABLE ONLY public.masthead_changes
    ADD CONSTRAINT masthead_changes_pkey PRIMARY KEY (transaction, collection, id);
ALTER TABLE ONLY public.masthead_claims
    ADD CONSTRAINT masthead_claims_pkey PRIMARY KEY (collection, field, digest);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_pkey PRIMARY KEY (file_id, version_id);
ALTER TABLE ONLY public.masthead_files
    ADD CONSTRAINT masthead_files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_pkey PRIMARY KEY (collection, id);
ALTER TABLE ONLY public.masthead_layouts
    ADD CONSTRAINT masthead_layouts_pkey PRIMARY KEY (collection);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_pkey PRIMARY KEY (issuer, subject);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_issuer_key UNIQUE (user_id, issuer);
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_pkey PRIMARY KEY (digest);
ALTER TABLE ONLY public.masthead_revision
    ADD CONSTRAINT masthead_revision_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.masthead_roles
    ADD CONSTRAINT masthead_roles_pkey PRIMARY KEY (machine_name);
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_id_key UNIQUE (id);
ALTER TABLE ONLY public.masthead_tenants
    ADD CONSTRAINT masthead_tenants_pkey PRIMARY KEY (slug);
ALTER TABLE ONLY public.masthead_throttles
    ADD CONSTRAINT masthead_throttles_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_number_key UNIQUE (number);
ALTER TABLE ONLY public.masthead_users
    ADD CONSTRAINT masthead_users_pkey PRIMARY KEY (id);
CREATE INDEX content_exhibits_04c2b372bf69 ON public.content_exhibits USING gin (restorers) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_07151dbe0cca ON public.content_exhibits USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0c9e10850805 ON public.content_exhibits USING btree (maker, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_0e817b06fc0b ON public.content_exhibits USING btree (keeper, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_15534e3630d1 ON public.content_exhibits USING btree (wing, number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_24d8e691835c ON public.content_exhibits USING btree (public.masthead_sort_key(wing), number DESC, id DESC) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_3283b2a4d0c3 ON public.content_exhibits USING gin (guides) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_5028b70f8d55 ON public.content_exhibits USING btree (((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6704c18d86e6 ON public.content_exhibits USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_6728b0abb894 ON public.content_exhibits USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_exhibits_7a6a1bab56a5 ON public.content_exhibits USING btree (path, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7a80627acf7e ON public.content_exhibits USING btree (wing, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_7ca22af9cc06 ON public.content_exhibits USING btree (public.masthead_sort_key(path), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_876d526bd859 ON public.content_exhibits USING btree (public.masthead_sort_key((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_87f81d3e9c93 ON public.content_exhibits USING btree (price, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_976b4e06ca9c ON public.content_exhibits__words USING gin (((open_words || guarded_words)));
CREATE UNIQUE INDEX content_exhibits_b5db87bf4348 ON public.content_exhibits USING btree (id) WHERE is_latest;
CREATE INDEX content_exhibits_ca0790832a13 ON public.content_exhibits USING btree (number, id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_d1fd4da8bd0c ON public.content_exhibits USING btree (public.masthead_sort_key((COALESCE((title -> 'fr'::text), (title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_exhibits_de38c89541aa ON public.content_exhibits USING btree (id) WHERE is_live;
CREATE INDEX content_exhibits_e79089fe19c4 ON public.content_exhibits USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_ebdbbf57b22a ON public.content_exhibits USING btree (public.masthead_sort_key(wing), id) WHERE (is_latest OR is_live);
CREATE INDEX content_exhibits_fdd7c3c39370 ON public.content_exhibits USING btree (((COALESCE((title -> 'en'::text)) #>> '{}'::text[])), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_0c35982b2bac ON public.content_makers USING btree (email, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_362c0dca625a ON public.content_makers USING btree (public.masthead_sort_key(name), id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_4b382ecf6d55 ON public.content_makers__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_makers_5212e04df108 ON public.content_makers USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_79032391fbaa ON public.content_makers USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9e8cc3ed43f9 ON public.content_makers USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_makers_9f762bd5de3b ON public.content_makers USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_makers_a5346a77f902 ON public.content_makers USING btree (name, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_makers_d1ffc05577ae ON public.content_makers USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_makers_d9fd3f45eb73 ON public.content_makers USING btree (id) WHERE is_live;
CREATE INDEX content_makers_dd4b3f43e7a5 ON public.content_makers USING btree (public.masthead_sort_key(email), id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_225872b5dd5f ON public.content_opening USING btree (created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_38b466750a39 ON public.content_opening USING btree (id) WHERE is_live;
CREATE INDEX content_opening_3e7db181a2a0 ON public.content_opening USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_opening_6b3547db3e40 ON public.content_opening USING btree (created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_opening_c111b994b8b5 ON public.content_opening USING btree (created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_opening_c90bfcedcf27 ON public.content_opening USING btree (id) WHERE is_latest;
CREATE UNIQUE INDEX content_rooms_0f6e6d82bbf9 ON public.content_rooms USING btree (id) WHERE is_live;
CREATE INDEX content_rooms_189e543ec845 ON public.content_rooms USING btree (tenant, public.masthead_sort_key(code), id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_2848ac5eca8e ON public.content_rooms USING btree (id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_rooms_384c999229cf ON public.content_rooms USING btree (id) WHERE is_latest;
CREATE INDEX content_rooms_8fdccc87f953 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_9739139fea43 ON public.content_rooms USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE INDEX content_rooms_c6040bd12c5c ON public.content_rooms__words USING gin (((open_words || guarded_words)));
CREATE INDEX content_rooms_cb1280e65d71 ON public.content_rooms USING btree (tenant, code, id) WHERE (is_latest OR is_live);
CREATE INDEX content_rooms_ee5d0e11099b ON public.content_rooms USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE UNIQUE INDEX content_signage_2b2e185697a0 ON public.content_signage USING btree (id) WHERE is_latest;
CREATE INDEX content_signage_42e85012fde3 ON public.content_signage USING btree (tenant, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_570a9d69fe9e ON public.content_signage USING btree (id) WHERE (is_latest OR is_live);
CREATE INDEX content_signage_8e50cf3000a6 ON public.content_signage USING btree (tenant, created_at, id) WHERE (deleted_at IS NOT NULL);
CREATE UNIQUE INDEX content_signage_91270a9739dd ON public.content_signage USING btree (id) WHERE is_live;
CREATE INDEX content_signage_95ba6694a838 ON public.content_signage USING btree (tenant, created_by, created_at, id) WHERE (is_latest OR is_live);
CREATE INDEX masthead_activity_actor ON public.masthead_activity USING btree (actor_id, id);
CREATE INDEX masthead_activity_target ON public.masthead_activity USING btree (target_id);
CREATE INDEX masthead_assignments_role ON public.masthead_assignments USING btree (role);
CREATE INDEX masthead_assignments_tenant ON public.masthead_assignments USING btree (tenant);
CREATE INDEX masthead_changes_position ON public.masthead_changes USING btree (transaction, "position");
CREATE INDEX masthead_claims_document ON public.masthead_claims USING btree (document_id);
CREATE INDEX masthead_file_uses_document ON public.masthead_file_uses USING btree (collection, document_id);
CREATE INDEX masthead_files_expiry ON public.masthead_files USING btree (expires_at) WHERE (expires_at IS NOT NULL);
CREATE INDEX masthead_heads_tenant ON public.masthead_heads USING btree (tenant);
CREATE INDEX masthead_refresh_tokens_expiry ON public.masthead_refresh_tokens USING btree (expires_at);
CREATE INDEX masthead_refresh_tokens_session ON public.masthead_refresh_tokens USING btree (session_id);
CREATE INDEX masthead_sessions_expiry ON public.masthead_sessions USING btree (expires_at);
CREATE INDEX masthead_sessions_user ON public.masthead_sessions USING btree (user_id);
CREATE INDEX masthead_throttles_expiry ON public.masthead_throttles USING btree (expires_at);
CREATE UNIQUE INDEX masthead_users_email ON public.masthead_users USING btree (email);
CREATE UNIQUE INDEX masthead_users_username ON public.masthead_users USING btree (lower(username));
CREATE TRIGGER keep_removed_fields BEFORE INSERT ON public.content_makers FOR EACH ROW EXECUTE FUNCTION public.content_makers_keep();
ALTER TABLE ONLY public.content_exhibits__words
    ADD CONSTRAINT content_exhibits__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_exhibits(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_makers__words
    ADD CONSTRAINT content_makers__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_makers(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.content_rooms__words
    ADD CONSTRAINT content_rooms__words_id_version_id_fkey FOREIGN KEY (id, version_id) REFERENCES public.content_rooms(id, version_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_api_keys
    ADD CONSTRAINT masthead_api_keys_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_assignments
    ADD CONSTRAINT masthead_assignments_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_file_id_fkey FOREIGN KEY (file_id) REFERENCES public.masthead_files(id);
ALTER TABLE ONLY public.masthead_file_uses
    ADD CONSTRAINT masthead_file_uses_head_fkey FOREIGN KEY (collection, document_id) REFERENCES public.masthead_heads(collection, id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_heads
    ADD CONSTRAINT masthead_heads_tenant_fkey FOREIGN KEY (tenant) REFERENCES public.masthead_tenants(slug);
ALTER TABLE ONLY public.masthead_outside_identities
    ADD CONSTRAINT masthead_outside_identities_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_refresh_tokens
    ADD CONSTRAINT masthead_refresh_tokens_session_id_fkey FOREIGN KEY (session_id) REFERENCES public.masthead_sessions(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.masthead_sessions
    ADD CONSTRAINT masthead_sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.masthead_users(id) ON DELETE CASCADE;
